package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Map;

/**
 * A web address, as a {@code URI} or as text. Other schemes are rejected, since a {@code javascript:} link would run.
 */
public final class UrlType extends ScalarType {

    private final boolean asText;

    /** Whether a text is an {@code http} or {@code https} address, and so safe as the target of a link. */
    public static boolean isWebAddress(String text) {
        return new UrlType(String.class).tryParse(text, LocaleAndZone.PLAIN).isPresent();
    }

    public UrlType(Class<?> javaType) {
        super(javaType, "string", "uri", Map.of("type", "url"));
        this.asText = javaType == String.class;
    }

    @Override
    Object accept(Object value, LocaleAndZone localeAndZone) throws InvalidValueException {
        return parse(super.accept(value, localeAndZone).toString(), localeAndZone);
    }

    @Override
    Object parse(String text, LocaleAndZone localeAndZone) throws InvalidValueException {
        URI url;
        try {
            url = new URI(text);
        } catch (URISyntaxException malformed) {
            throw invalid(localeAndZone);
        }
        if (url.getRawAuthority() == null
                || !("http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme()))) {
            throw invalid(localeAndZone);
        }
        return asText ? text : url;
    }

    @Override
    InvalidValueException invalid(LocaleAndZone localeAndZone) {
        return new InvalidValueException("input.url");
    }
}
