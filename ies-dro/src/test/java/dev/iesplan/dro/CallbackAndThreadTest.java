package dev.iesplan.dro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.error.CallbackException;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.solve.Iteration;
import dev.iesplan.dro.solve.SolveOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CallbackAndThreadTest {
    private static final List<Double> MANY =
            IntStream.range(0, 200).mapToObj(k -> Samples.DEMANDS.get(k % 10)).toList();

    private final Dro<?, Double, Double> stock = Dro.minimize(Samples.stock()).over(MANY);

    @Test
    void anExceptionInTheRecourseArrivesWithItsCauseAndFirstScenarioAndLeavesNoThread() {
        var cause = new IllegalStateException("no data");
        var problem = Samples.stockWith((model, size, demand) -> {
            if (demand == 70) {
                throw cause;
            }
        });
        Set<Thread> before = Thread.getAllStackTraces().keySet();

        assertThatThrownBy(() -> Dro.minimize(problem)
                        .over(MANY)
                        .solve(SolveOptions.defaults().threads(4)))
                .isInstanceOfSatisfying(
                        CallbackException.class, e -> assertThat(e.scenario()).hasValue("7"))
                .hasCauseReference(cause);
        assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> thread.getName().startsWith("ies-"))
                .isSubsetOf(before);
    }

    @Test
    void badInputInTheRecourseNamesItsScenario() {
        var problem = Samples.stockWith((model, size, demand) -> model.variable("rest", demand, 85));

        assertThatThrownBy(() -> Dro.minimize(problem).over(MANY).solve())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("Scenario \"9\": Variable \"rest\": its bounds are [90, 85]");
    }

    @Test
    void exceptionsInTheListenerAndTheAmbiguitySetArriveWithTheirCause() {
        var cause = new IllegalStateException("broken");

        assertThatThrownBy(() -> stock.solve(SolveOptions.defaults().listener(iteration -> {
                    throw cause;
                })))
                .isInstanceOf(CallbackException.class)
                .hasCauseReference(cause);
        assertThatThrownBy(() -> stock.within((nominal, costs) -> {
                            throw cause;
                        })
                        .solve())
                .isInstanceOf(CallbackException.class)
                .hasCauseReference(cause);
    }

    @Test
    void anAmbiguitySetThatReturnsNoDistributionIsRefused() {
        assertThatThrownBy(() -> stock.within((nominal, costs) -> new double[nominal.length])
                        .solve())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("the sum of the probabilities returned is 0, but must be 1");
    }

    @Test
    void aRecourseThatChangesBetweenCallsIsRefusedRatherThanMisread() {
        var calls = new AtomicInteger();
        var problem = Samples.stockWith((model, size, demand) -> model.variable("drift", 0, calls.incrementAndGet()));

        var outcome = Dro.minimize(problem).over(MANY).solve().outcomes().get(0);

        assertThatThrownBy(outcome::variables).hasMessageContaining("wrote a different model");
    }

    @Test
    void theListenerHearsEveryIterationOnTheCallingThread() {
        List<Iteration> heard = new ArrayList<>();
        Set<Thread> threads = ConcurrentHashMap.newKeySet();

        var solution = stock.solve(SolveOptions.defaults().listener(iteration -> {
            heard.add(iteration);
            threads.add(Thread.currentThread());
        }));

        assertThat(heard).isNotEmpty().isEqualTo(solution.iterations());
        assertThat(heard.get(heard.size() - 1).upperBound()).isEqualTo(solution.cost());
        assertThat(threads).containsExactly(Thread.currentThread());
    }

    @Test
    void solvesThatFillTheExecutorThatTheyAreGivenAllFinishAlike() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        var submitted = new AtomicInteger();
        SolveOptions options = SolveOptions.defaults().threads(3).executor(task -> {
            submitted.incrementAndGet();
            pool.execute(task);
        });
        Callable<Double> solve = () -> stock.solve(options).cost();
        try {
            for (Future<Double> cost : pool.invokeAll(Collections.nCopies(8, solve))) {
                assertThat(cost.get())
                        .isEqualTo(
                                stock.solve(SolveOptions.defaults().threads(1)).cost())
                        .isCloseTo(Samples.STOCK_COST, within(1e-4));
            }
            assertThat(submitted).hasPositiveValue();
            assertThat(pool.isShutdown()).isFalse();
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void anExecutorThatRefusesWorkOnlyCostsTime() {
        var solution = stock.solve(SolveOptions.defaults().threads(2).executor(task -> {
            throw new RejectedExecutionException();
        }));

        assertThat(solution.cost()).isCloseTo(Samples.STOCK_COST, within(1e-4));
    }
}
