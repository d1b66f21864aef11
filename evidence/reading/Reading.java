import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.countwise.input.RandomTrial.Layout;
import org.countwise.input.RandomTrial;
import org.countwise.input.TrialReader;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.Format;
import org.countwise.shared.plan.Plan;

/** Measures reading at two sizes: the least processor time of three reads, and the most live heap during a fourth. */
public final class Reading {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private record Cost(int rows, double seconds, double megabytes) {}

    private Reading() {}

    public static void main(String[] arguments) throws Exception {
        System.out.println("| File | Rows | Seconds | Heap, MB |\n|---|--:|--:|--:|");
        for (Format format : new Format[] {Format.CSV, Format.XLSX, Format.XPT, Format.SAS7BDAT, Format.JSON, Format.NDJSON}) {
            compare(format, Layout.DIARY);
        }
        for (Layout layout : new Layout[] {Layout.LONG, Layout.WIDE, Layout.EVENTS}) {
            compare(Format.CSV, layout);
        }
    }

    private static void compare(Format format, Layout layout) throws Exception {
        // The larger goes first, so that the code is compiled for both.
        Cost large = measure(format, layout, 10_000);
        Cost usual = measure(format, layout, 1_000);
        System.out.printf(
                Locale.ROOT,
                "| %s, %s | %,d and %,d | %.3f and %.2f | %.1f and %.1f |%n",
                format, layout, usual.rows, large.rows, usual.seconds, large.seconds, usual.megabytes, large.megabytes);
    }

    private static Cost measure(Format format, Layout layout, int size) throws Exception {
        Path folder = Files.createTempDirectory("reading");
        Path counts = folder.resolve("counts");
        Path people = folder.resolve("people");
        int rows = write(new RandomTrial(1, size), format, layout, counts, people);
        Plan plan = PlanReader.read("plan", layout.plan().getBytes(UTF_8));
        Runnable read = () -> TrialReader.read(plan, DataFile.of(counts), DataFile.of(people));
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 3; round++) {
            long start = THREADS.getCurrentThreadCpuTime();
            read.run();
            least = Math.min(least, THREADS.getCurrentThreadCpuTime() - start);
        }
        Cost cost = new Cost(rows, least / 1e9, mostLive(read, least / 20) / 1e6);
        for (Path path : new Path[] {counts, people, folder}) {
            Files.delete(path);
        }
        return cost;
    }

    private static int write(RandomTrial trial, Format format, Layout layout, Path counts, Path people) throws IOException {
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
