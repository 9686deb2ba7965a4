package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import jakarta.validation.constraints.Email;
import java.util.Map;
import org.hibernate.validator.internal.constraintvalidators.AbstractEmailValidator;

/** An e-mail address, by the rules of {@code @Email}. */
public final class EmailType extends ScalarType {

    public static final Map<String, String> HTML =
            Map.of("inputmode", "email", "autocapitalize", "none", "spellcheck", "false");

    public EmailType() {
        // This is not type=email, because browsers then rewrite the domain of an international address.
        super(String.class, "string", "email", HTML);
    }

    @Override
    Object parse(String text, LocaleAndZone localeAndZone) throws InvalidValueException {
        if (!new AbstractEmailValidator<Email>().isValid(text, null)) {
            throw invalid(localeAndZone);
        }
        return text;
    }

    @Override
    InvalidValueException invalid(LocaleAndZone localeAndZone) {
        return new InvalidValueException("input.email");
    }
}
