package dev.iesplan.architecture;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.iesplan.dro.error.IesPlanException;
import dev.iesplan.model.history.Deviation;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.unit.Outage;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.iesplan");

    private static final List<String> MODULES = List.of("dro", "carbon", "model", "io", "examples");

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void aModuleDependsOnlyOnThoseBeforeIt(int index) {
        String[] later = MODULES.stream()
                .skip(index + 1L)
                .map(ArchitectureTest::packages)
                .toArray(String[]::new);

        noClasses()
                .that()
                .resideInAPackage(packages(MODULES.get(index)))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(later)
                .check(ALL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dro", "carbon", "model", "io"})
    void noModuleUsesAnothersInternals(String module) {
        noClasses()
                .that()
                .resideOutsideOfPackage(packages(module))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(packages(module) + "internal..")
                .check(ALL);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.iesplan.(**)").should().beFreeOfCycles().check(ALL);
    }

    @Test
    void theWriterKnowsNothingOfWhatCasesAreMadeFor() {
        classes()
                .that()
                .resideInAPackage("dev.iesplan.model.internal.writer")
                .should()
                .onlyDependOnClassesThat(resideOutsideOfPackage("dev.iesplan.model..")
                        .or(resideInAnyPackage(
                                "..internal.writer",
                                "..internal.calendar",
                                "..model.internal",
                                "..model.unit",
                                "..model.history")))
                .check(ALL);
        noClasses()
                .that()
                .resideInAPackage("dev.iesplan.model.internal.writer")
                .should()
                .callMethodWhere(target(owner(assignableTo(Outage.class).or(assignableTo(Deviation.class)))))
                .orShould()
                .callMethod(Scenario.class, "observed")
                .check(ALL);
    }

    @Test
    void theModelsInternalClassesDoNotCallEachOtherInCircles() {
        slices().assignedFrom(new SliceAssignment() {
                    @Override
                    public SliceIdentifier getIdentifierOf(JavaClass type) {
                        return type.getPackageName().startsWith("dev.iesplan.model.internal")
                                ? SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""))
                                : SliceIdentifier.ignore();
                    }

                    @Override
                    public String getDescription() {
                        return "top-level classes";
                    }
                })
                .should()
                .beFreeOfCycles()
                .check(ALL);
    }

    @Test
    void onePackageTouchesOrTools() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.iesplan.dro.internal.solver.ortools")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.google.ortools..", "com.google.protobuf..", "com.sun.jna..")
                .check(ALL);
    }

    @Test
    void theCheckSharesNothingWithTheSearch() {
        classes()
                .that()
                .resideInAnyPackage("..dro.internal.problem.check", "..dro.internal.problem.program")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "..dro.internal.problem.check",
                        "..dro.internal.problem.program",
                        "..dro.error",
                        "java..",
                        "org.jspecify..",
                        "")
                .check(ALL);
    }

    @Test
    void builtInEquipmentUsesOnlyWhatUsersCan() {
        noClasses()
                .that()
                .resideInAPackage("dev.iesplan.model.equipment")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..internal..")
                .check(ALL);
    }

    @Test
    void theLibraryNeitherPrintsNorExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage(packages("examples"))
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(ALL);
    }

    @Test
    void noInternalTypeSharesItsNameWithAPublishedOne() {
        Set<String> published = ALL.stream()
                .filter(ArchitectureTest::isPublished)
                .map(JavaClass::getSimpleName)
                .collect(Collectors.toSet());

        assertThat(ALL.stream().filter(type -> !isPublished(type) && published.contains(type.getSimpleName())))
                .isEmpty();
    }

    @Test
    void publishedExceptionsAreOneFamily() {
        classes()
                .that()
                .areAssignableTo(Throwable.class)
                .and()
                .arePublic()
                .and()
                .resideOutsideOfPackage("..internal..")
                .should()
                .beAssignableTo(IesPlanException.class)
                .check(ALL);
    }

    @Test
    void publishedSignaturesNameOnlyPublishedTypesAndTheJdk() {
        List<String> leaks = ALL.stream()
                .filter(ArchitectureTest::isPublished)
                .flatMap(type -> type.getMembers().stream())
                .filter(ArchitectureTest::isVisible)
                .flatMap(member -> member.getAllInvolvedRawTypes().stream()
                        .filter(type ->
                                !type.isPrimitive() && !type.getName().startsWith("java.") && !isPublished(type))
                        .map(type -> member.getFullName() + " names " + type.getName()))
                .toList();

        assertThat(leaks).isEmpty();
    }

    private static boolean isPublished(JavaClass type) {
        return type.getName().startsWith("dev.iesplan.")
                && !type.getPackageName().contains(".internal")
                && type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isPublished).orElse(true);
    }

    private static boolean isVisible(JavaMember member) {
        return Stream.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED).anyMatch(member.getModifiers()::contains)
                && !member.getModifiers().contains(JavaModifier.SYNTHETIC);
    }

    private static String packages(String module) {
        return "dev.iesplan." + module + "..";
    }
}
