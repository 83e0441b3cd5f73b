package dev.iesplan.model.generated;

/** A small change of one figure, whose effect on the naive model's cost is that figure's price. */
record Nudge(String figure, double amount) {
    static final Nudge NONE = new Nudge("", 0);

    /** Returns the name of the figure that is the use of electricity in a step. */
    static String useIn(Step step) {
        return "use in step " + step.index();
    }

    double of(String name) {
        return name.equals(figure) ? amount : 0;
    }
}
