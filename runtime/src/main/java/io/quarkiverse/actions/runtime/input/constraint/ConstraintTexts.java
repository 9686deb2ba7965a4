package io.quarkiverse.actions.runtime.input.constraint;

import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.Names;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Size;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Chooses the message for a constraint violation. The first of these applies:
 *
 * <ol>
 *   <li>The message of the application's validator, if the constraint has its own message or {@code quarkus.locales}
 *       lists the caller's language.
 *   <li>A text in the caller's language under the constraint's key. The application can define any. The extension
 *       defines them only where Hibernate Validator's do not serve: it has no Swedish, leaves "digits" untranslated in
 *       German and Italian, and names 2147483647 as the maximum of a {@code @Size} that has none. A missing value and a
 *       bad email address share their texts with the parser, so that one mistake has one message.
 *   <li>Hibernate Validator's message in the caller's language.
 * </ol>
 *
 * @param listedLanguages the languages of {@code quarkus.locales}
 */
record ConstraintTexts(Set<String> listedLanguages, ValidatorMessages validatorMessages) {

    String of(ConstraintViolation<?> violation, Texts texts) {
        ConstraintDescriptor<?> constraint = violation.getConstraintDescriptor();
        String name = constraint.getAnnotation().annotationType().getSimpleName();
        boolean standard =
                violation.getMessageTemplate().equals("{jakarta.validation.constraints." + name + ".message}");
        if (!standard || listedLanguages.contains(texts.language().getLanguage())) {
            return violation.getMessage();
        }
        return textFor(name, constraint, texts).orElseGet(() -> validatorMessages.of(violation, texts.language()));
    }

    private static Optional<String> textFor(String name, ConstraintDescriptor<?> constraint, Texts texts) {
        Map<String, Object> attributes = constraint.getAttributes();
        String bound = String.valueOf(attributes.getOrDefault("value", 0));
        boolean inclusive = !Boolean.FALSE.equals(attributes.get("inclusive"));
        if (constraint.getAnnotation() instanceof Size size) {
            return size.max() == Integer.MAX_VALUE
                    ? texts.find("constraint.min-size", size.min())
                    : texts.find("constraint.size", size.min(), size.max());
        } else if (constraint.getAnnotation() instanceof Digits digits) {
            return texts.find("constraint.digits", digits.integer(), digits.fraction());
        }
        return switch (name) {
            case "NotNull", "NotBlank", "NotEmpty" -> texts.find("input.required");
            case "Email" -> texts.find("input.email");
            case "Min", "DecimalMin", "PositiveOrZero" ->
                texts.find(inclusive ? "constraint.at-least" : "constraint.above", bound);
            case "Max", "DecimalMax", "NegativeOrZero" ->
                texts.find(inclusive ? "constraint.at-most" : "constraint.below", bound);
            case "Positive" -> texts.find("constraint.above", bound);
            case "Negative" -> texts.find("constraint.below", bound);
            case "Pattern" -> texts.find("constraint.pattern", String.valueOf(attributes.get("regexp")));
            case "Past", "PastOrPresent", "Future", "FutureOrPresent", "AssertTrue", "AssertFalse" ->
                texts.find("constraint." + Names.kebab(name));
            default -> Optional.empty();
        };
    }
}
