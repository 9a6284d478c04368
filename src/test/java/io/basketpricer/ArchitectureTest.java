package io.basketpricer;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The package table of docs/architecture.md. */
class ArchitectureTest {
    private static final List<String> TOP_DOWN =
            List.of("web", "jobs", "service", "contract", "pricing", "option", "market", "numerics");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.basketpricer");

    private static String[] between(String first, String last) {
        return TOP_DOWN.subList(TOP_DOWN.indexOf(first), TOP_DOWN.indexOf(last) + 1).stream()
                .map(name -> "io.basketpricer." + name + "..")
                .toArray(String[]::new);
    }

    @Test
    void everyPackageIsInTheTable() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.basketpricer")
                .should()
                .resideOutsideOfPackages(between("web", "numerics"))
                .check(PRODUCT);
    }

    @Test
    void importsPointDown() {
        for (int row = 1; row < TOP_DOWN.size(); row++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(between(TOP_DOWN.get(row), "numerics"))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(between("web", TOP_DOWN.get(row - 1)))
                    .check(PRODUCT);
        }
    }

    @Test
    void springStopsAtTheService() {
        noClasses()
                .that()
                .resideInAnyPackage(between("contract", "numerics"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "io.micrometer..", "jakarta.servlet..")
                .check(PRODUCT);
    }

    @Test
    void jsonStopsAtTheContract() {
        noClasses()
                .that()
                .resideInAnyPackage(between("pricing", "numerics"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("tools.jackson..", "com.fasterxml..", "io.swagger..")
                .check(PRODUCT);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("io.basketpricer.(**)").should().beFreeOfCycles().check(PRODUCT);
    }
}
