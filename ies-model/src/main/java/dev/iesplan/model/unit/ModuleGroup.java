package dev.iesplan.model.unit;

import java.util.OptionalDouble;

/**
 * Modules of a unit that may stand in for each other in any step. A unit that is not built in modules is one group.
 *
 * @param load their load together, in the size's measure
 * @param online their capacity that is online, in the size's measure
 * @param module the size of one of them, in the size's measure, unless the group runs as one whole
 */
public record ModuleGroup(Flow load, Flow online, OptionalDouble module) {}
