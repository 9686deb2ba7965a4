package io.quarkiverse.actions;

import java.net.URI;

/**
 * As the result of an action: where its page goes next. The API gives it as the result, like any other record.
 *
 * @param location a leading slash stands for the application's root
 */
public record Redirect(URI location) {

    /** A redirect to a URL that is already percent-encoded. */
    public static Redirect to(String location) {
        return new Redirect(URI.create(location));
    }
}
