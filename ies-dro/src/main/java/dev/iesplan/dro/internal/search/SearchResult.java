package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.decomposition.master.MasterExport;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.search.bounds.Bounds;
import dev.iesplan.dro.internal.search.bounds.Incumbent;
import dev.iesplan.dro.solve.Failure;
import dev.iesplan.dro.solve.Iteration;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.Status;
import java.util.List;
import java.util.Optional;

/** How a solve ended. */
public record SearchResult(
        Status status,
        Optional<Failure> failure,
        Optional<Incumbent> incumbent,
        double lowerBound,
        double gap,
        List<Iteration> iterations,
        Method method,
        Optional<MasterExport> master) {

    /** For a solve that stopped before it had anything. */
    static SearchResult of(Stopped stop, Method method) {
        return new SearchResult(
                stop.status(),
                Optional.of(stop.failure()),
                Optional.empty(),
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                List.of(),
                method,
                Optional.empty());
    }

    static SearchResult of(Bounds bounds, Optional<Stopped> stop, Method method, Optional<MasterExport> master) {
        Status status = stop.map(Stopped::status).orElse(Status.OPTIMAL);
        if (status == Status.INFEASIBLE || status == Status.UNBOUNDED) {
            return new SearchResult(
                    status,
                    stop.map(Stopped::failure),
                    Optional.empty(),
                    status == Status.INFEASIBLE ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY,
                    Double.POSITIVE_INFINITY,
                    bounds.iterations(),
                    method,
                    master);
        }
        // Scenarios without weight get their cheapest recourse last, so a stop may have left them a dearer one.
        boolean isCutShort = stop.filter(Stopped::isFromOutside).isPresent()
                && bounds.incumbent().filter(Incumbent::neglectsAny).isPresent();
        boolean isDone = bounds.areClosed() && !isCutShort;
        return new SearchResult(
                isDone ? Status.OPTIMAL : status,
                stop.filter(stopped -> !isDone).map(Stopped::failure),
                bounds.incumbent(),
                bounds.lower(),
                bounds.gap(),
                bounds.iterations(),
                method,
                master);
    }
}
