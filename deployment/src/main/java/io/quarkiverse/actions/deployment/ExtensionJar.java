package io.quarkiverse.actions.deployment;

import io.quarkus.deployment.pkg.builditem.CurateOutcomeBuildItem;
import io.quarkus.maven.dependency.ArtifactKey;
import io.quarkus.maven.dependency.ResolvedDependency;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The jars of the extension. The build scans them, so that a new template, asset or language needs no Java. */
enum ExtensionJar {
    RUNTIME("quarkus-actions"),
    DEPLOYMENT("quarkus-actions-deployment");

    private final String artifactId;

    ExtensionJar(String artifactId) {
        this.artifactId = artifactId;
    }

    ArtifactKey key() {
        return ArtifactKey.of("io.quarkiverse.actions", artifactId, "", "jar");
    }

    /**
     * The files below a folder that have one of these endings, sorted and relative to the folder.
     *
     * @param folder ends in a slash
     */
    List<String> list(CurateOutcomeBuildItem dependencies, String folder, String... endings) {
        Set<String> names = new TreeSet<>();
        for (ResolvedDependency dependency : dependencies.getApplicationModel().getDependencies()) {
            if (dependency.getKey().equals(key())) {
                dependency.getContentTree().walk(file -> {
                    String path = file.getRelativePath("/");
                    if (path.startsWith(folder) && Stream.of(endings).anyMatch(path::endsWith)) {
                        names.add(path.substring(folder.length()));
                    }
                });
            }
        }
        if (names.isEmpty()) {
            throw new IllegalStateException(artifactId + " has no files in " + folder);
        }
        return List.copyOf(names);
    }
}
