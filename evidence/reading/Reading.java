import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.countwise.input.RandomTrial.Layout;
import org.countwise.input.RandomTrial;
import org.countwise.input.TrialReader;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.Format;
import org.countwise.input.table.Table;
import org.countwise.parquet.ParquetFiles;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Problems;

/** Measures reading at two sizes: the least processor time of three reads, and the most live heap during a fourth. */
public final class Reading {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private record Cost(int rows, double seconds, double megabytes) {}

    private interface Writer {
        byte[] write(List<List<Object>> table);
    }

    private Reading() {}

    public static void main(String[] arguments) throws Exception {
        if (List.of(arguments).contains("dates")) {
            compareDates();
            return;
        }
        System.out.println("| File | Rows | Seconds | Heap, MB |\n|---|--:|--:|--:|");
        for (Format format : new Format[] {Format.CSV, Format.XLSX, Format.XPT, Format.SAS7BDAT, Format.JSON, Format.NDJSON}) {
            compare(format.name(), format::write, Layout.DIARY);
        }
        compare("PARQUET", ParquetFiles::write, Layout.DIARY);
        for (Layout layout : new Layout[] {Layout.LONG, Layout.WIDE, Layout.EVENTS}) {
            compare("CSV", Format.CSV::write, layout);
        }
        pastTheLimits();
    }

    /** Each file has 250,000 rows with a note of 1,000 characters, which passes the limit on bytes. */
    private static void pastTheLimits() throws Exception {
        System.out.println("\n| File past the limit | Size, MB | Seconds to refuse | Heap, MB |\n|---|--:|--:|--:|");
        List<List<Object>> table = new ArrayList<>(List.of(List.of("id", "day", "count", "note")));
        for (int k = 0; k < 250_000; k++) {
            table.add(List.of("P" + k / 40, 1 + k % 40, 0, "x".repeat(1000) + k));
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            for (List<Object> row : table) {
                out.write(row.stream().map(Object::toString).collect(Collectors.joining(",", "", "\n")).getBytes(UTF_8));
            }
        }
        byte[] parquet = ParquetFiles.write(table);
        table.clear();
        refuse("CSV in gzip", packed.toByteArray());
        refuse("Parquet", parquet);
        refuse("Parquet whose footer understates its size", ParquetFiles.understated(parquet));
    }

    private static void refuse(String name, byte[] bytes) throws Exception {
        Path file = Files.write(Files.createTempFile("reading", ".data"), bytes);
        Runnable read = () -> {
            try {
                Table.open(DataFile.of(file), Table.Options.NONE, List.of(), new Problems()).forEach(new Problems(), row -> {});
                throw new IllegalStateException(name + " was not refused");
            } catch (InputException refusal) {
                if (!refusal.getMessage().contains(Limit.DATA_BYTES.variable())) {
                    throw refusal;
                }
            }
        };
        Cost cost = cost(0, read);
        System.out.printf(Locale.ROOT, "| %s | %.1f | %.3f | %.1f |%n", name, bytes.length / 1e6, cost.seconds, cost.megabytes);
        Files.delete(file);
    }

    private static void compare(String name, Writer format, Layout layout) throws Exception {
        // The larger goes first, so that the code is compiled for both.
        Cost large = measure(format, layout, 10_000);
        Cost usual = measure(format, layout, 1_000);
        System.out.printf(
                Locale.ROOT,
                "| %s, %s | %,d and %,d | %.3f and %.2f | %.1f and %.1f |%n",
                name, layout, usual.rows, large.rows, usual.seconds, large.seconds, usual.megabytes, large.megabytes);
    }

    private static Cost measure(Writer format, Layout layout, int size) throws Exception {
        Path folder = Files.createTempDirectory("reading");
        Path counts = folder.resolve("counts");
        Path people = folder.resolve("people");
        int rows = write(new RandomTrial(1, size), format, layout, counts, people);
        Plan plan = PlanReader.read("plan", layout.plan().getBytes(UTF_8));
        Runnable read = () -> TrialReader.read(plan, DataFile.of(counts), DataFile.of(people));
        Cost cost = cost(rows, read);
        for (Path path : new Path[] {counts, people, folder}) {
            Files.delete(path);
        }
        return cost;
    }

    /** Compares a diary of a million rows with the same diary in dates. */
    private static void compareDates() throws Exception {
        System.out.println("| Days written as | Rows | Seconds | Heap, MB |\n|---|--:|--:|--:|");
        Path counts = Files.createTempFile("counts", ".csv");
        Path people = Files.createTempFile("people", ".csv");
        for (String pattern : new String[] {"", "yyyy-MM-dd", "ddMMMyyyy", "M/d/yyyy"}) {
            int rows = writeDiary(pattern, counts, people);
            String yaml = Layout.DIARY.plan().replace("day: day", pattern.isEmpty() ? "day: day" : "day: day, dayOne: first");
            Plan plan = PlanReader.read("plan", yaml.getBytes(UTF_8));
            Cost cost = cost(rows, () -> TrialReader.read(plan, DataFile.of(counts), DataFile.of(people)));
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %,d | %.2f | %.1f |%n",
                    pattern.isEmpty() ? "Study days" : pattern, cost.rows, cost.seconds, cost.megabytes);
        }
        Files.delete(counts);
        Files.delete(people);
    }

    /** Writes the diary and returns its number of rows. Its days are dates in {@code pattern}, unless that is empty. */
    private static int writeDiary(String pattern, Path counts, Path people) throws IOException {
        RandomTrial trial = new RandomTrial(1, 27_400);
        var table = trial.counts(Layout.DIARY, true);
        var participants = trial.participants();
        if (!pattern.isEmpty()) {
            DateTimeFormatter dates = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
            table.replaceAll(row -> row.get(1) instanceof Integer day ? List.of(row.get(0), date(row, day, dates), row.get(2)) : row);
            participants.replaceAll(row -> Stream.concat(row.stream(), Stream.of(row.get(0).equals("id") ? "first" : date(row, 1, dates)))
                    .toList());
        }
        Files.write(counts, Format.CSV.write(table));
        Files.write(people, Format.CSV.write(participants));
        return table.size() - 1;
    }

    /** Returns the date of a study day, for participants who enter over two years. */
    private static String date(List<Object> row, int day, DateTimeFormatter dates) {
        return LocalDate.of(2020, 1, 1).plusDays(Math.floorMod(row.get(0).hashCode(), 730) + day - 1).format(dates);
    }

    private static Cost cost(int rows, Runnable read) throws InterruptedException {
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 3; round++) {
            long start = THREADS.getCurrentThreadCpuTime();
            read.run();
            least = Math.min(least, THREADS.getCurrentThreadCpuTime() - start);
        }
        return new Cost(rows, least / 1e9, mostLive(read, least / 20) / 1e6);
    }

    private static int write(RandomTrial trial, Writer format, Layout layout, Path counts, Path people) throws IOException {
        var table = trial.counts(layout, true);
        Files.write(counts, format.write(table));
        Files.write(people, format.write(trial.participants()));
        return table.size() - 1;
    }

    /** The most heap that survives a collection while the work runs, beyond what did before it. */
    private static long mostLive(Runnable work, long nanosBetween) throws InterruptedException {
        long before = live();
        long most = before;
        Thread worker = new Thread(work);
        worker.start();
        while (worker.isAlive()) {
            worker.join(nanosBetween / 1_000_000, (int) (nanosBetween % 1_000_000));
            most = Math.max(most, live());
        }
        return most - before;
    }

    private static long live() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getCollectionUsage() != null)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }
}
