package dev.iesplan.dro.property;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import net.jqwik.api.statistics.Statistics;

/** Shows by the engine's log which of its steps a property reaches. */
final class EngineLog {
    private EngineLog() {}

    /** Fails the property unless each step starts a line of the log in some try. */
    static void requireReached(Runnable solve, String... steps) {
        List<String> log = logOf(solve);
        for (String step : steps) {
            Statistics.label(step)
                    .collect(log.stream().anyMatch(line -> line.startsWith(step)))
                    .coverage(reached -> reached.check(true).count(times -> times > 0));
        }
    }

    private static List<String> logOf(Runnable solve) {
        List<String> lines = Collections.synchronizedList(new ArrayList<>());
        Logger engine = Logger.getLogger("dev.iesplan.dro");
        Handler recorder = new Handler() {
            @Override
            public void publish(LogRecord entry) {
                lines.add(entry.getMessage());
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        engine.setLevel(Level.FINE);
        engine.addHandler(recorder);
        try {
            solve.run();
        } finally {
            engine.removeHandler(recorder);
            engine.setLevel(null);
        }
        return lines;
    }
}
