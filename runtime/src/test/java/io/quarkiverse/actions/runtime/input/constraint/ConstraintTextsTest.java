package io.quarkiverse.actions.runtime.input.constraint;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.Bundles;
import io.quarkiverse.actions.runtime.text.Translations;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.AssertFalse;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.FutureOrPresent;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Negative;
import jakarta.validation.constraints.NegativeOrZero;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.PastOrPresent;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.validator.HibernateValidator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConstraintTextsTest {

    /** Breaks each standard constraint that has a text key. */
    static class Broken {
        @NotNull
        String notNull = null;

        @NotBlank
        String notBlank = " ";

        @NotEmpty
        String notEmpty = "";

        @Email
        String email = "x";

        @Min(5)
        int min = 1;

        @Max(0)
        int max = 1;

        @DecimalMin(value = "1.5", inclusive = false)
        int above = 1;

        @DecimalMax("0.5")
        int atMost = 1;

        @Positive
        int positive = 0;

        @PositiveOrZero
        int positiveOrZero = -1;

        @Negative
        int negative = 0;

        @NegativeOrZero
        int negativeOrZero = 1;

        @Digits(integer = 1, fraction = 0)
        int digits = 10;

        @Size(min = 2)
        String minSize = "x";

        @Size(min = 2, max = 3)
        String size = "x";

        @Pattern(regexp = "a+")
        String pattern = "x";

        @Past
        LocalDate past = LocalDate.MAX;

        @PastOrPresent
        LocalDate pastOrPresent = LocalDate.MAX;

        @Future
        LocalDate future = LocalDate.MIN;

        @FutureOrPresent
        LocalDate futureOrPresent = LocalDate.MIN;

        @AssertTrue
        boolean assertTrue = false;

        @AssertFalse
        boolean assertFalse = true;

        @Min(value = 5, message = "Too few")
        int ownMessage = 1;
    }

    private static Set<ConstraintViolation<Broken>> violations;
    private static ValidatorMessages validatorMessages;

    @BeforeAll
    static void validate() throws IOException {
        Bundles.install(Map.of(
                "ja", Map.of(), "fi", Map.of(), "it_CH", Map.of("quarkus-actions.constraint.at-least", "Almeno {0}")));
        Set<String> languages = new HashSet<>(Bundles.languages());
        languages.addAll(List.of("", "ja", "fi", "it_CH"));
        validatorMessages = new ValidatorMessages(languages);
        try (ValidatorFactory factory = Validation.byProvider(HibernateValidator.class)
                .configure()
                .defaultLocale(Locale.ENGLISH)
                .buildValidatorFactory()) {
            violations = factory.getValidator().validate(new Broken());
        }
    }

    @AfterAll
    static void uninstall() {
        Translations.install(Map.of(), Map.of());
    }

    static Stream<String> translations() throws IOException {
        return Stream.concat(Bundles.languages().stream().filter(language -> !language.equals("en")), Stream.of("ja"));
    }

    private static Map<String, String> messages(String languageTag, String... listed) {
        ConstraintTexts wording = new ConstraintTexts(Set.of(listed), validatorMessages);
        Texts texts = Texts.of(List.of(Locale.forLanguageTag(languageTag)));
        return violations.stream()
                .collect(toMap(
                        violation -> violation.getPropertyPath().toString(),
                        violation -> wording.of(violation, texts)));
    }

    @ParameterizedTest
    @MethodSource("translations")
    void everyStandardConstraintIsTranslatedThoughTheApplicationListsOnlyEnglish(String language) {
        Map<String, String> messages = new HashMap<>(messages(language, "en"));

        assertThat(messages.remove("ownMessage")).isEqualTo("Too few");
        assertThat(messages.values())
                .hasSize(22)
                .doesNotContainAnyElementsOf(messages("en", "en").values())
                .doesNotContainAnyElementsOf(messages("en").values())
                .noneMatch(message -> message.contains("{"));
    }

    @Test
    void hibernateValidatorWordsWhatHasNoText() {
        assertThat(messages("de-AT", "en"))
                .containsEntry("above", "muss größer 1.5 sein")
                .containsEntry("atMost", "muss kleiner oder gleich 0.5 sein")
                .containsEntry("minSize", "Die Länge muss mindestens 2 sein");
        assertThat(messages("sv", "en")).containsEntry("size", "Längden måste vara mellan 2 och 3");
    }

    @Test
    void anApplicationsTextTakesPrecedence() {
        assertThat(messages("it-CH", "en")).containsEntry("min", "Almeno 5");
        assertThat(messages("it", "en").get("min")).startsWith("deve essere");
    }

    @Test
    void aLanguageWithoutTranslationGetsEnglish() {
        assertThat(messages("fi", "en")).containsEntry("min", "must be greater than or equal to 5");
    }

    @Test
    void aListedLanguageIsLeftToTheApplicationsValidator() {
        assertThat(messages("en", "en")).containsEntry("minSize", "size must be between 2 and 2147483647");
    }
}
