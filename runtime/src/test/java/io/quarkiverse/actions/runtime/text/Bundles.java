package io.quarkiverse.actions.runtime.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.quarkiverse.actions.runtime.model.Texts;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;

/** The extension's message bundles, for tests that run without a build. */
public final class Bundles {

    private Bundles() {}

    /** Installs them, together with these bundles of an application. */
    public static void install(Map<String, Map<String, String>> application) throws IOException {
        Map<String, Map<String, String>> bundles = new HashMap<>();
        for (String language : languages()) {
            bundles.put(language, read(language));
        }
        Translations.install(bundles, application);
    }

    public static List<String> languages() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/main/resources/io/quarkiverse/actions"))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".properties"))
                    .map(name -> name.replaceAll("^texts_?|\\.properties$", ""))
                    .map(suffix -> suffix.isEmpty() ? "en" : suffix)
                    .toList();
        }
    }

    public static Map<String, String> read(String language) throws IOException {
        String name = "/io/quarkiverse/actions/texts" + (language.equals("en") ? "" : "_" + language) + ".properties";
        Properties texts = new Properties();
        try (Reader reader = new InputStreamReader(requireNonNull(Texts.class.getResourceAsStream(name)), UTF_8)) {
            texts.load(reader);
        }
        return texts.stringPropertyNames().stream().collect(toMap(key -> key, texts::getProperty));
    }
}
