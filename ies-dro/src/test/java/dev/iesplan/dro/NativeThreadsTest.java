package dev.iesplan.dro;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.linearsolver.MPSolver;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Solver;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.logging.ConsoleHandler;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the native solvers do to the threads of a process. Each test has a process of its own, since it leaves solvers running or changed. */
class NativeThreadsTest {
    @Test
    @Tag("slow")
    void fewInterruptedSolvesRunOn() throws IOException, InterruptedException {
        String most = Jvm.run(Jvm.command(Interrupting.class, Jvm.classPath(), "-XX:ActiveProcessorCount=1"));

        assertThat(Integer.parseInt(most)).isLessThanOrEqualTo(2);
    }

    @Test
    @Tag("slow")
    void highsWorksOnAThreadWhereTheApplicationGaveItSeveralThreads() throws IOException, InterruptedException {
        assertThat(Jvm.run(Jvm.command(SharingHighs.class, Jvm.classPath())))
                .endsWith("OPTIMAL")
                .doesNotContain("Turning to");
    }

    /** Interrupts five solves whose first linear program takes minutes, and prints how many solver threads are left. */
    static final class Interrupting {
        public static void main(String[] args) {
            var random = new Random(5);
            var large = LinearProblem.minimize(model -> {
                List<Variable> amounts = IntStream.range(0, 8000)
                        .mapToObj(j -> model.integer("amount", 0, 9))
                        .toList();
                amounts.forEach(amount -> model.cost(amount.times(1 + random.nextDouble())));
                amounts.forEach(any -> model.require(
                        "covered",
                        Expression.sum(
                                        25,
                                        k -> amounts.get(random.nextInt(amounts.size()))
                                                .times(random.nextDouble(0.5, 1)))
                                .atLeast(1)));
                return amounts;
            });
            Thread main = Thread.currentThread();
            var timer = Executors.newSingleThreadScheduledExecutor();
            for (int round = 0; round < 5; round++) {
                var interrupt = timer.schedule(main::interrupt, 3, TimeUnit.SECONDS);
                large.solve(SolveOptions.defaults().solver(Solver.SCIP).timeLimit(Duration.ofMinutes(5)));
                interrupt.cancel(false);
                Thread.interrupted();
            }
            System.out.println(Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().equals("ies-dro-solver"))
                    .count());
            Runtime.getRuntime().halt(0);
        }
    }

    /** Runs HiGHS with two threads, and then the engine on the same thread. The log tells if another solver had to step in. */
    static final class SharingHighs {
        public static void main(String[] args) {
            var stock = LinearProblem.minimize(model -> {
                Variable one = model.variable("one", 0, 10);
                Variable other = model.variable("other", 0, 10);
                model.require("enough", one.plus(other).atLeast(12));
                model.cost(one.plus(other.times(2)));
                return one;
            });
            stock.solve(SolveOptions.defaults());
            MPSolver own = MPSolver.createSolver("HIGHS");
            own.setSolverSpecificParametersAsString("threads=2\noutput_flag=false");
            own.objective().setCoefficient(own.makeNumVar(0, 1, "x"), 1);
            own.solve();
            var handler = new ConsoleHandler();
            handler.setLevel(Level.FINE);
            Logger engine = Logger.getLogger("dev.iesplan.dro");
            engine.setLevel(Level.FINE);
            engine.addHandler(handler);

            System.out.println(
                    stock.solve(SolveOptions.defaults().solver(Solver.HIGHS).threads(1))
                            .status());
            engine.removeHandler(handler);
        }
    }
}
