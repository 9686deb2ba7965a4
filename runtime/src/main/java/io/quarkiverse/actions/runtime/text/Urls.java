package io.quarkiverse.actions.runtime.text;

import static java.util.stream.Collectors.joining;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Puts users' text into URLs. */
public final class Urls {

    private Urls() {}

    /** Percent-encodes text so that it can stand as one path segment or one query value. */
    public static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** Appends query parameters to a URL. They must be encoded already, and may be empty. */
    public static String with(String url, String parameters) {
        return parameters.isEmpty() ? url : url + (url.contains("?") ? "&" : "?") + parameters;
    }

    /** The parameters that have a value, after a question mark; empty if none has. */
    public static String query(Map<String, String> parameters) {
        return queryOf(parameters.entrySet().stream());
    }

    /** Like {@link #query}, with a parameter repeated for each of its values. */
    public static String repeatedQuery(Map<String, List<String>> parameters) {
        return queryOf(parameters.entrySet().stream()
                .flatMap(entry -> entry.getValue().stream().map(value -> Map.entry(entry.getKey(), value))));
    }

    private static String queryOf(Stream<Map.Entry<String, String>> parameters) {
        return with(
                "",
                parameters
                        .filter(entry -> !entry.getValue().isEmpty())
                        .map(entry -> encode(entry.getKey()) + "=" + encode(entry.getValue()))
                        .collect(joining("&")));
    }
}
