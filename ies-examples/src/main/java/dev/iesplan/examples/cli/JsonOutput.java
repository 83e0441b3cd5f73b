package dev.iesplan.examples.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.iesplan.dro.solve.Status;
import java.io.PrintWriter;
import java.util.Map;
import picocli.CommandLine.Option;

/** The {@code --json} option, and the fields that the commands' objects share. */
final class JsonOutput {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    @Option(names = "--json", description = "Print one JSON object on standard output, instead of text.")
    private boolean wanted;

    boolean isWanted() {
        return wanted;
    }

    static ObjectNode object() {
        return NODES.objectNode();
    }

    static ObjectNode invalid(String message) {
        return object().put("status", "invalid").put("message", message);
    }

    /** Starts the object of a solve. It has a cost if the upper bound is finite, which is when there is a plan. */
    static ObjectNode solve(Status status, double lowerBound, double upperBound, double gap) {
        ObjectNode json = object();
        json.put("status", word(status));
        json.put("reason", Words.of(status));
        if (Double.isFinite(upperBound)) {
            json.put("cost", upperBound);
        }
        json.set("lowerBound", number(lowerBound));
        json.set("upperBound", number(upperBound));
        json.set("gap", number(gap));
        return json;
    }

    /** Returns the number, or null for what JSON cannot hold. */
    static JsonNode number(double value) {
        return Double.isFinite(value) ? NODES.numberNode(value + 0.0) : NODES.nullNode();
    }

    static ObjectNode numbers(Map<String, Double> values) {
        ObjectNode json = object();
        values.forEach((name, value) -> json.set(name, number(value)));
        return json;
    }

    static void print(PrintWriter out, JsonNode json) {
        out.println(json.toPrettyString());
    }

    private static String word(Status status) {
        return switch (status) {
            case OPTIMAL, INFEASIBLE, UNBOUNDED -> Words.of(status);
            case TIME_LIMIT, ITERATION_LIMIT, INTERRUPTED, NUMERICAL_FAILURE -> "limit";
        };
    }
}
