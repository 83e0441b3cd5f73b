package dev.iesplan.model;

import dev.iesplan.model.internal.Tolerances;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds lines that send a carrier round in a circle. Each keeps to one direction, but together they can burn energy in their
 * losses, which pays at a negative price or where a surplus has no other way out.
 */
final class Circulation {
    private Circulation() {}

    /** What one unit takes at one place and gives at another, in kW in each step. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Transfer(String unit, Carrier from, Carrier to, double[] sent, double[] arriving) {}

    static Optional<String> warning(List<Dispatch> dispatches) {
        var lines = new TreeSet<String>();
        dispatches.forEach(
                dispatch -> findIn(transfers(dispatch), dispatch.scenario().steps(), lines));
        return lines.isEmpty()
                ? Optional.empty()
                : Optional.of("The lines " + String.join(", ", lines)
                        + " send energy round in a circle, and so burn it in their"
                        + " losses. A real network would not, so the plan may look too cheap. Leave one of them out.");
    }

    private static List<Transfer> transfers(Dispatch dispatch) {
        Map<String, List<ReportedFlow>> byUnit =
                dispatch.flows().stream().collect(Collectors.groupingBy(ReportedFlow::unit));
        return dispatch.flows().stream()
                .filter(in -> in.direction() == Direction.INPUT)
                .flatMap(in -> byUnit.getOrDefault(in.unit(), List.of()).stream()
                        .filter(out -> out.direction() == Direction.OUTPUT
                                && out.carrier().name().equals(in.carrier().name())
                                && !out.carrier().equals(in.carrier()))
                        .map(out -> new Transfer(in.unit(), in.carrier(), out.carrier(), in.values(), out.values())))
                .toList();
    }

    private static void findIn(List<Transfer> transfers, int steps, Set<String> lines) {
        double noise = Tolerances.IMBALANCE
                * transfers.stream()
                        .flatMapToDouble(transfer -> Arrays.stream(transfer.sent()))
                        .max()
                        .orElse(0);
        IntStream.range(0, steps).forEach(t -> {
            var circling = new ArrayList<>(transfers);
            boolean shrinks = true;
            circling.removeIf(transfer -> Math.min(transfer.sent()[t], transfer.arriving()[t]) <= noise);
            // What starts where nothing arrives, or ends where nothing leaves, is on no circle.
            while (shrinks) {
                Set<Carrier> starts = circling.stream().map(Transfer::from).collect(Collectors.toSet());
                Set<Carrier> ends = circling.stream().map(Transfer::to).collect(Collectors.toSet());
                shrinks = circling.removeIf(
                        transfer -> !ends.contains(transfer.from()) || !starts.contains(transfer.to()));
            }
            // A single unit that does this is a converter, which warns of it by itself.
            if (circling.stream().map(Transfer::unit).distinct().count() > 1
                    && circling.stream().anyMatch(transfer -> transfer.sent()[t] - transfer.arriving()[t] > noise)) {
                circling.forEach(transfer -> lines.add("\"" + transfer.unit() + "\""));
            }
        });
    }
}
