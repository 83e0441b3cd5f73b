package dev.iesplan.io.write;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.Design;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** A stored plan's format. A new field keeps the version, since readers skip it; a changed meaning raises it. */
final class PlanJson {
    private static final String FORMAT = "ies-plan";
    private static final int VERSION = 1;
    private static final int MOST_QUOTED = 60;

    /** Spelled out, so that the files do not hang on the constants' names. Only these come with a design. */
    private static final Map<Status, String> STATUSES = Map.of(
            Status.OPTIMAL, "optimal",
            Status.TIME_LIMIT, "time-limit",
            Status.ITERATION_LIMIT, "iteration-limit",
            Status.INTERRUPTED, "interrupted",
            Status.NUMERICAL_FAILURE, "numerical-failure");

    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .defaultPrettyPrinter(new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")))
            .build();

    private final JsonNode root;
    private final Validation check;

    private PlanJson(JsonNode root, Path file) {
        this.root = root;
        this.check = Validation.of("Stored plan " + file);
    }

    static String text(StoredPlan plan) throws IOException {
        ObjectNode json = MAPPER.createObjectNode()
                .put("format", FORMAT)
                .put("version", VERSION)
                .put("status", STATUSES.get(plan.status()))
                .put("cost", plan.cost())
                .put("lowerBound", Double.isFinite(plan.lowerBound()) ? Double.valueOf(plan.lowerBound()) : null)
                .put("scenarioSeconds", plan.scenarioLength().toSeconds());
        plan.design().capacities().forEach(json.putObject("capacities")::put);
        plan.parameters().forEach(json.putObject("parameters")::put);
        return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(json) + "\n";
    }

    static StoredPlan read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new PlanJson(MAPPER.readTree(in), file).plan();
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw new InvalidInputException(
                    "Stored plan " + file + (at == null ? "" : ", line " + at.getLineNr())
                            + ": it is not whole, valid JSON ("
                            + e.getOriginalMessage().split(" \\(|:", -1)[0]
                            + "). Name a file that a plan was saved to.",
                    e);
        } catch (NoSuchFileException e) {
            throw new InvalidInputException("Stored plan " + file + ": there is no such file. Check the path.", e);
        } catch (IOException e) {
            throw new InvalidInputException("Stored plan " + file + ": it cannot be read (" + e + ").", e);
        }
    }

    private StoredPlan plan() {
        requireKnownFormat();
        JsonNode status = field("status", "a word such as \"optimal\"", n -> STATUSES.containsValue(n.asText()));
        JsonNode cost = field("cost", "a number", PlanJson::isFinite);
        JsonNode bound = field("lowerBound", "a number or null", n -> n.isNull() || isFinite(n));
        JsonNode seconds = field("scenarioSeconds", "a whole number above 0", PlanJson::isCount);
        Map<String, Double> capacities = entries(
                "capacities", "a number of 0 or more", n -> isFinite(n) && n.asDouble() >= 0, JsonNode::asDouble);
        Map<String, String> parameters = entries("parameters", "text in quotes", JsonNode::isTextual, JsonNode::asText);
        check.throwIfInvalid();
        return new StoredPlan(
                STATUSES.keySet().stream()
                        .filter(known -> status.asText().equals(STATUSES.get(known)))
                        .findAny()
                        .orElseThrow(),
                cost.asDouble(),
                bound.isNull() ? Double.NEGATIVE_INFINITY : bound.asDouble(),
                Duration.ofSeconds(seconds.asLong()),
                Design.of(capacities),
                parameters);
    }

    private void requireKnownFormat() {
        if (!root.path("format").asText().equals(FORMAT)) {
            check.problem("it is not one, since it lacks \"format\": \"" + FORMAT
                    + "\". Name a file that a plan was saved to.");
        } else if (isCount(field("version", "a whole number above 0", PlanJson::isCount))
                && root.path("version").asLong() > VERSION) {
            check.problem("its format has version " + root.path("version") + ", but this release reads up to version "
                    + VERSION + ". Use a newer release.");
        }
        check.throwIfInvalid();
    }

    private <T> Map<String, T> entries(
            String name, String rule, Predicate<JsonNode> holds, Function<JsonNode, T> value) {
        var entries = new LinkedHashMap<String, T>();
        for (var entry : field(name, "an object", JsonNode::isObject).properties()) {
            require(name + " \"" + entry.getKey() + "\"", entry.getValue(), rule, holds);
            entries.put(entry.getKey(), value.apply(entry.getValue()));
        }
        return entries;
    }

    private JsonNode field(String name, String rule, Predicate<JsonNode> holds) {
        require(name, root.path(name), rule, holds);
        return root.path(name);
    }

    private void require(String name, JsonNode node, String rule, Predicate<JsonNode> holds) {
        if (!holds.test(node)) {
            String found = node.isMissingNode() ? "missing" : node.toString();
            check.problem(name + " is " + (found.length() > MOST_QUOTED ? found.substring(0, MOST_QUOTED) + "…" : found)
                    + ", but must be " + rule + ".");
        }
    }

    private static boolean isFinite(JsonNode node) {
        return node.isNumber() && Double.isFinite(node.asDouble());
    }

    private static boolean isCount(JsonNode node) {
        return node.canConvertToExactIntegral() && node.canConvertToLong() && node.asLong() > 0;
    }
}
