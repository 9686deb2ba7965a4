package io.quarkiverse.actions.deployment;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.runtime.ActionsRecorder;
import io.quarkiverse.actions.runtime.input.constraint.ValidatorMessages;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.ApplicationArchivesBuildItem;
import io.quarkus.deployment.builditem.HotDeploymentWatchedFileBuildItem;
import io.quarkus.deployment.pkg.builditem.CurateOutcomeBuildItem;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the message bundles during the build, so that they need not be looked up at run time. */
class TextsProcessor {

    private static final String FOLDER = "io/quarkiverse/actions/";
    private static final Pattern EXTENSION_BUNDLE = Pattern.compile("texts(?:_([a-z]{2,3}))?\\.properties");
    private static final Pattern APPLICATION_BUNDLE =
            Pattern.compile("actions(?:_([a-z]{2,3}(?:_[A-Z]{2})?))?\\.properties");

    @BuildStep
    HotDeploymentWatchedFileBuildItem watch() {
        return HotDeploymentWatchedFileBuildItem.builder()
                .setLocationPredicate(APPLICATION_BUNDLE.asMatchPredicate())
                .build();
    }

    @BuildStep
    TextsBuildItem readBundles(CurateOutcomeBuildItem dependencies, ApplicationArchivesBuildItem archives) {
        Map<String, Map<String, String>> extension = new TreeMap<>();
        for (String file : ExtensionJar.RUNTIME.list(dependencies, FOLDER, ".properties")) {
            Matcher name = EXTENSION_BUNDLE.matcher(file);
            if (name.matches()) {
                extension.put(requireNonNullElse(name.group(1), "en"), read(FOLDER + file));
            }
        }
        Map<String, Map<String, String>> application = new TreeMap<>();
        archives.getRootArchive()
                .accept(tree -> tree.walk(file -> {
                    Matcher name = APPLICATION_BUNDLE.matcher(file.getRelativePath("/"));
                    if (name.matches()) {
                        application.put(requireNonNullElse(name.group(1), ""), read(name.group()));
                    }
                }));
        return new TextsBuildItem(extension, application);
    }

    @BuildStep
    @Record(ExecutionTime.STATIC_INIT)
    SyntheticBeanBuildItem record(TextsBuildItem texts, ActionsRecorder recorder) {
        recorder.translations(texts.extension, texts.application);
        Set<String> languages = new TreeSet<>(texts.extension.keySet());
        languages.addAll(texts.application.keySet());
        return SyntheticBeanBuildItem.configure(ValidatorMessages.class)
                .scope(Singleton.class)
                .runtimeValue(recorder.validatorMessages(languages))
                .done();
    }

    private static Map<String, String> read(String resource) {
        InputStream bytes = Thread.currentThread().getContextClassLoader().getResourceAsStream(resource);
        try (Reader reader =
                new InputStreamReader(requireNonNull(bytes, resource), StandardCharsets.UTF_8.newDecoder())) {
            Properties properties = new Properties();
            properties.load(reader);
            Map<String, String> texts = new TreeMap<>();
            properties.stringPropertyNames().forEach(key -> texts.put(key, properties.getProperty(key)));
            return texts;
        } catch (IOException e) {
            throw new UncheckedIOException(resource + " cannot be read as UTF-8", e);
        }
    }
}
