package io.quarkiverse.actions.deployment;

import io.quarkus.builder.item.SimpleBuildItem;
import java.util.Map;

/** The message bundles, by the suffix of their files. The suffix of the application's default bundle is empty. */
final class TextsBuildItem extends SimpleBuildItem {

    final Map<String, Map<String, String>> extension;
    final Map<String, Map<String, String>> application;

    TextsBuildItem(Map<String, Map<String, String>> extension, Map<String, Map<String, String>> application) {
        this.extension = extension;
        this.application = application;
    }
}
