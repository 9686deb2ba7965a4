package io.quarkiverse.actions.runtime.model;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

/** Puts users' text into URLs. */
public final class Urls {

    private Urls() {}

    /** Percent-encodes text so that it can stand as one path segment or one query value. */
    public static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
