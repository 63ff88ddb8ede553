package org.worldtube.app;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.internal.Internal;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.worldtube");
    private static final String[] API = {
        "org.worldtube.mesh",
        "org.worldtube.mesh.io",
        "org.worldtube.natives.tetgen",
        "org.worldtube.fem",
        "org.worldtube.fem.method",
        "org.worldtube.fem.system",
        "org.worldtube.fem.toolkit",
        "org.worldtube.natives.petsc",
        "org.worldtube.natives.tetgen",
        "org.worldtube.post.plot",
        "org.worldtube.post.diagnosis",
        "org.worldtube.adapt",
        "org.worldtube.adapt.goal",
        "org.worldtube.data",
        "org.worldtube.data.table",
        "org.worldtube.output",
        "org.worldtube.app",
        "org.worldtube.support",
        "org.worldtube.app"
    };

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("app")
                .definedBy("org.worldtube.app..")
                .layer("output")
                .definedBy("org.worldtube.output..")
                .layer("adapt")
                .definedBy("org.worldtube.adapt..")
                .layer("post")
                .definedBy("org.worldtube.post..")
                .layer("data")
                .definedBy("org.worldtube.data..")
                .layer("native")
                .definedBy("org.worldtube.natives..")
                .layer("fem")
                .definedBy("org.worldtube.fem..")
                .layer("support")
                .definedBy("org.worldtube.support..")
                .layer("mesh")
                .definedBy("org.worldtube.mesh..")
                .whereLayer("app")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("output")
                .mayOnlyBeAccessedByLayers("app")
                .whereLayer("adapt")
                .mayOnlyBeAccessedByLayers("app", "output")
                .whereLayer("post")
                .mayOnlyBeAccessedByLayers("app", "output", "adapt")
                .whereLayer("data")
                .mayOnlyBeAccessedByLayers("app")
                .whereLayer("native")
                .mayOnlyBeAccessedByLayers("app")
                .whereLayer("fem")
                .mayOnlyBeAccessedByLayers("app", "output", "adapt", "post", "data", "native")
                .check(PRODUCT);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.worldtube.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void finiteElementsKnowNoFiles() {
        noClasses()
                .that()
                .resideInAnyPackage("org.worldtube.fem..", "org.worldtube.post..", "org.worldtube.adapt..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.nio\\.(file|channels)\\..*|java\\.io\\.\\w*File\\w*")
                .check(PRODUCT);
    }

    @Test
    void theApplicationUsesTheStableApiAlone() {
        noClasses()
                .that()
                .resideInAPackage("org.worldtube.app..")
                .should()
                .dependOnClassesThat(resideInAPackage("org.worldtube..")
                        .and(not(resideInAPackage("org.worldtube.app..")))
                        .and(not(resideInAnyPackage(API))))
                .orShould()
                .accessTargetWhere(target(annotatedWith(Internal.class)))
                .check(PRODUCT);
    }

    @Test
    void writersDoNotAskASolutionForItsClass() {
        noClasses()
                .that()
                .resideInAnyPackage("org.worldtube.output..", "org.worldtube.post..")
                .should()
                .dependOnClassesThat(assignableTo(Solution.class).and(not(equivalentTo(Solution.class))))
                .check(PRODUCT);
    }

    @Test
    void publicSignaturesShowInternalTypesOnlyWhereMarked() {
        List<String> leaks = PRODUCT.stream()
                .filter(resideInAnyPackage(API))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(member -> !member.isAnnotatedWith(Internal.class))
                .filter(member -> member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
                .map(JavaMember::getFullName)
                .toList();
        assertEquals(List.of(), leaks);
    }

    private static boolean isInternal(JavaClass type) {
        return resideInAPackage("org.worldtube..")
                .and(not(resideInAnyPackage(API)))
                .test(type);
    }
}
