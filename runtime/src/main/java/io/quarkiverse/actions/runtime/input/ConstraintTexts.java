package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.Texts;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Annotation;
import java.util.Map;
import java.util.Set;

/**
 * Words the standard constraints in the caller's language. Hibernate Validator does so only for the languages that
 * {@code quarkus.locales} lists, and there it is left to do it.
 */
record ConstraintTexts(Set<String> validatorsLanguages) {

    String of(ConstraintViolation<?> violation, Texts texts) {
        Annotation constraint = violation.getConstraintDescriptor().getAnnotation();
        boolean standard = violation
                .getMessageTemplate()
                .equals("{jakarta.validation.constraints."
                        + constraint.annotationType().getSimpleName() + ".message}");
        if (!standard || validatorsLanguages.contains(texts.language().getLanguage())) {
            return violation.getMessage();
        }
        Map<String, Object> with = violation.getConstraintDescriptor().getAttributes();
        String bound = String.valueOf(with.getOrDefault("value", 0));
        boolean inclusive = !Boolean.FALSE.equals(with.get("inclusive"));
        return switch (constraint.annotationType().getSimpleName()) {
            case "NotNull", "NotBlank", "NotEmpty" -> texts.get("input.required");
            case "Min", "DecimalMin", "PositiveOrZero" ->
                texts.get(inclusive ? "constraint.at-least" : "constraint.above", bound);
            case "Max", "DecimalMax", "NegativeOrZero" ->
                texts.get(inclusive ? "constraint.at-most" : "constraint.below", bound);
            case "Positive" -> texts.get("constraint.above", bound);
            case "Negative" -> texts.get("constraint.below", bound);
            case "Size" -> size((Size) constraint, texts);
            case "Digits" ->
                texts.get("constraint.digits", ((Digits) constraint).integer(), ((Digits) constraint).fraction());
            case "Email" -> texts.get("input.email");
            case "Pattern" -> texts.get("constraint.pattern", String.valueOf(with.get("regexp")));
            case "Past", "PastOrPresent", "Future", "FutureOrPresent", "AssertTrue", "AssertFalse" ->
                texts.get(
                        "constraint." + Names.kebab(constraint.annotationType().getSimpleName()));
            default -> violation.getMessage();
        };
    }

    private static String size(Size size, Texts texts) {
        return size.max() == Integer.MAX_VALUE
                ? texts.get("constraint.min-size", size.min())
                : texts.get("constraint.size", size.min(), size.max());
    }
}
