package io.quarkiverse.actions.runtime.input.constraint;

import static java.util.stream.Collectors.toSet;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.ValidationException;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.validator.messageinterpolation.AbstractMessageInterpolator;
import org.hibernate.validator.messageinterpolation.ResourceBundleMessageInterpolator;
import org.hibernate.validator.spi.resourceloading.ResourceBundleLocator;

/**
 * Hibernate Validator's own messages, in the languages of the extension's and the application's texts.
 *
 * <p>The application's interpolator cannot give them, because Quarkus restricts it to {@code quarkus.locales}. This is
 * a second one, which changes nothing for the application. It loads its bundles during static initialization, as
 * Quarkus's does, so no request reads a file and a native image has them in its heap.
 */
public final class ValidatorMessages {

    private final Set<Locale> translated;
    private final MessageInterpolator interpolator;

    /** Takes the suffixes of message bundles, such as {@code de} or {@code pt_BR}. */
    public ValidatorMessages(Set<String> languages) {
        translated = languages.stream()
                .map(suffix -> Locale.forLanguageTag(suffix.replace('_', '-')))
                .filter(ValidatorMessages::isTranslated)
                .collect(toSet());
        // The application's ValidationMessages are left out: for a language that it does not list, they would be in
        // another.
        ResourceBundleLocator none = locale -> null;
        interpolator = new ResourceBundleMessageInterpolator(
                none, none, translated, Locale.ENGLISH, context -> Locale.ENGLISH, true);
    }

    /** For a language without a bundle, {@code ResourceBundle} falls back to that of the server. */
    private static boolean isTranslated(Locale locale) {
        return !locale.getLanguage().isEmpty()
                && ResourceBundle.getBundle(AbstractMessageInterpolator.DEFAULT_VALIDATION_MESSAGES, locale)
                        .getLocale()
                        .getLanguage()
                        .equals(locale.getLanguage());
    }

    /** The message in this language, or in English if Hibernate Validator has no translation. */
    String of(ConstraintViolation<?> violation, Locale language) {
        Locale available = Stream.of(
                        new Locale(language.getLanguage(), language.getCountry()), new Locale(language.getLanguage()))
                .filter(translated::contains)
                .findFirst()
                .orElse(Locale.ENGLISH);
        return interpolator.interpolate(violation.getMessageTemplate(), new ViolationContext(violation), available);
    }

    private record ViolationContext(ConstraintViolation<?> violation) implements MessageInterpolator.Context {

        @Override
        public ConstraintDescriptor<?> getConstraintDescriptor() {
            return violation.getConstraintDescriptor();
        }

        @Override
        public Object getValidatedValue() {
            return violation.getInvalidValue();
        }

        @Override
        public <T> T unwrap(Class<T> type) {
            throw new ValidationException("There is no " + type.getName() + " behind this context");
        }
    }
}
