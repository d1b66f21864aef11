package org.countwise.input.assemble;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.Disposition;

/** Counts, by arm, the people who are analysed and those who are left out for each reason. */
final class ParticipantAccounting {
    private ParticipantAccounting() {}

    /** {@code leftOut} spells the arms as the data do. The analysed come first, and each part follows the order of the arms. */
    static Disposition of(Allocation allocation, List<Disposition.Entry> leftOut, InputSpec.Arms planned) {
        List<String> printed = allocation.printed();
        List<Disposition.Entry> entries = new ArrayList<>();
        int[] sizes = new int[printed.size()];
        Arrays.stream(allocation.arm()).forEach(arm -> sizes[arm]++);
        IntStream.range(0, sizes.length)
                .forEach(arm -> entries.add(new Disposition.Entry(printed.get(arm), null, sizes[arm])));

        List<Disposition.Entry> all =
                Stream.concat(leftOut.stream(), allocation.leftOut().stream()).toList();
        Map<String, Integer> matches = Labels.match(
                allocation.arms(), all.stream().map(Disposition.Entry::arm).collect(Collectors.toSet()));
        Comparator<String> byArm = Comparator.comparingInt(
                        (String arm) -> printed.contains(arm) ? printed.indexOf(arm) : printed.size())
                .thenComparing(Labels.ORDER);
        Map<String, Map<String, Integer>> byReason = new TreeMap<>(Labels.ORDER);
        for (Disposition.Entry entry : all) {
            Integer arm = matches.get(entry.arm());
            byReason.computeIfAbsent(requireNonNull(entry.leftOut()), reason -> new TreeMap<>(byArm))
                    .merge(
                            arm == null ? planned.printed(Labels.plain(entry.arm())) : printed.get(arm),
                            entry.participants(),
                            Integer::sum);
        }
        byReason.forEach(
                (reason, arms) -> arms.forEach((arm, size) -> entries.add(new Disposition.Entry(arm, reason, size))));
        return new Disposition(List.copyOf(entries));
    }
}
