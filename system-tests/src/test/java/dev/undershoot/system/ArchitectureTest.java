package dev.undershoot.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static JavaClasses product;

    @BeforeAll
    static void importClasses() {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        product = new ClassFileImporter()
                .importPaths(Stream.of(
                                "runtime",
                                "modeling",
                                "codegen",
                                "scenario",
                                "report",
                                "export",
                                "maven-plugin",
                                "cli",
                                "samples")
                        .map(module -> Checkout.ROOT.resolve(module + "/target/classes"))
                        .toList());
    }

    /** Symja's expressions extend types of edu.jas, so a subclass gets bridge methods that name them. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            runtime  |                                                 | org.ejml org.hipparchus
            modeling |                                                 | org.matheclipse edu.jas.structure org.snakeyaml org.hipparchus org.apache.logging
            codegen  | modeling runtime                                | com.palantir.javapoet org.objectweb.asm
            scenario | modeling runtime codegen                        | org.hipparchus
            report   | modeling runtime                                | org.hipparchus
            export   | modeling runtime codegen scenario               | com.samskivert.mustache
            maven    | modeling runtime codegen scenario report export | org.apache.maven org.codehaus.plexus org.sonatype
            cli      | modeling runtime codegen scenario report export | picocli org.hipparchus
            """)
    void aModuleUsesOnlyWhatItMay(String module, String modules, String libraries) {
        Stream<String> own = Stream.of((modules == null ? module : module + " " + modules).split(" "))
                .map(name -> "dev.undershoot." + name);
        String[] allowed = Stream.concat(
                        own, Stream.of(("java javax org.w3c org.xml org.jspecify " + libraries).split(" ")))
                .map(name -> name + "..")
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage("dev.undershoot." + module + "..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .check(product);
    }

    @Test
    void generatedClassesUseOnlyTheJdkAndWhatTheRuntimeExports() throws IOException {
        classes()
                .that()
                .resideInAPackage("models")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(Stream.concat(exported().stream(), Stream.of("java..", "models"))
                        .toArray(String[]::new))
                .check(product);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.undershoot.(**)").should().beFreeOfCycles().check(product);
    }

    @Test
    void onlyTheAlgebraTouchesSymja() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.undershoot.modeling.algebra", "dev.undershoot.modeling.closedform")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.matheclipse..")
                .check(product);
    }

    /** Looks at the sources, since the benchmarks and the other modules' tests are not on this class path. */
    @Test
    void noTwoClassesShareAName() throws IOException {
        List<String> names = new ArrayList<>();
        for (File module : Checkout.ROOT.toFile().listFiles(folder -> new File(folder, "pom.xml").exists())) {
            try (Stream<Path> files = Files.walk(module.toPath().resolve("src"))) {
                files.map(file -> file.getFileName().toString())
                        .filter(name -> name.matches("\\w+\\.java"))
                        .forEach(names::add);
            }
        }
        assertThat(names).contains("Mechanism.java", "Benchmarks.java", "ArchitectureTest.java");
        assertThat(names.stream().filter(name -> Collections.frequency(names, name) > 1))
                .isEmpty();
    }

    private static List<String> exported() throws IOException {
        return Checkout.find("exports (.*);", Checkout.ROOT.resolve("runtime/src/main/java/module-info.java"));
    }
}
