package io.quarkiverse.actions.runtime.input;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Map;

/** A web address, as a {@code URI} or as text. Other schemes are refused, since a {@code javascript:} link would run. */
final class UrlType extends ScalarType {

    private final boolean asText;

    UrlType(Class<?> javaType) {
        super(javaType, "string", "uri", Map.of("type", "url"));
        this.asText = javaType == String.class;
    }

    @Override
    Object accept(Object value, Conventions conventions) throws InvalidValue {
        return parse(super.accept(value, conventions).toString(), conventions);
    }

    @Override
    Object parse(String text, Conventions conventions) throws InvalidValue {
        URI url;
        try {
            url = new URI(text);
        } catch (URISyntaxException malformed) {
            throw invalid(conventions);
        }
        if (url.getRawAuthority() == null
                || !("http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme()))) {
            throw invalid(conventions);
        }
        return asText ? text : url;
    }

    @Override
    InvalidValue invalid(Conventions conventions) {
        return new InvalidValue("input.url");
    }
}
