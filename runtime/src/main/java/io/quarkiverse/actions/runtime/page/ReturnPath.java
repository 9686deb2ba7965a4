package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.text.Urls;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The list or detail page that a person came from, with its filters, sort and page.
 *
 * @param entity the name of its admin
 * @param key that of a detail page, percent-encoded; empty for a list
 * @param query with its question mark, or empty
 */
public record ReturnPath(String entity, String key, String query) {

    public static final String PARAMETER = "_from";

    /** Nothing that matches can lead out of the pages. */
    private static final Pattern FORM =
            Pattern.compile("([a-z0-9-]+)(?:/(?!(?:\\.|%2[eE]){1,2}(?:\\?|$))([\\w.%*~-]+))?(\\?[\\w.%*~=&-]*)?");

    public static Optional<ReturnPath> of(Exchange exchange) {
        return Optional.ofNullable(exchange.http().request().query())
                .filter(query -> query.contains(PARAMETER))
                .flatMap(query -> exchange.parameter(PARAMETER))
                .map(FORM::matcher)
                .filter(Matcher::matches)
                .map(parts -> new ReturnPath(
                        parts.group(1),
                        requireNonNullElse(parts.group(2), ""),
                        requireNonNullElse(parts.group(3), "")));
    }

    public boolean isDetail() {
        return !key.isEmpty();
    }

    public ReturnPath list() {
        return new ReturnPath(entity, "", query);
    }

    public ReturnPath detail(String plainKey) {
        return new ReturnPath(entity, Urls.encode(plainKey), query);
    }

    /** Below the root of the pages. */
    public String path() {
        return entity + (isDetail() ? "/" + key : "") + query;
    }

    /** As a query parameter. */
    public String parameter() {
        return PARAMETER + "=" + Urls.encode(path());
    }
}
