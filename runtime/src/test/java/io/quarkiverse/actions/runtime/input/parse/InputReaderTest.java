package io.quarkiverse.actions.runtime.input.parse;

import static io.quarkiverse.actions.runtime.input.form.TestForms.flag;
import static io.quarkiverse.actions.runtime.input.form.TestForms.form;
import static io.quarkiverse.actions.runtime.input.form.TestForms.list;
import static io.quarkiverse.actions.runtime.input.form.TestForms.optional;
import static io.quarkiverse.actions.runtime.input.form.TestForms.required;
import static io.quarkiverse.actions.runtime.input.form.TestForms.rows;
import static io.quarkiverse.actions.runtime.input.form.TestForms.withDefault;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.Bundles;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Translations;
import jakarta.enterprise.inject.spi.DefinitionException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class InputReaderTest {

    private static final int MAX_ELEMENTS = 5;

    public record Level(String name, int power) {
        public Level {
            if (power == 13) {
                throw new IllegalArgumentException("Unlucky");
            }
        }
    }

    private final Form form = form(
            required("title", String.class),
            withDefault("count", Integer.class, "7"),
            optional("note", String.class),
            flag("urgent", ""),
            list("sizes", Integer.class),
            rows("levels", Level.class, required("name", String.class), required("power", Integer.class)));

    @BeforeAll
    static void installTexts() throws IOException {
        Bundles.install(Map.of());
    }

    @AfterAll
    static void uninstallTexts() {
        Translations.install(Map.of(), Map.of());
    }

    @Test
    void valuesAreTrimmedAndConverted() {
        assertThat(read("title", "\u00a0 Hello\t")).isEqualTo("Hello");
        assertThat(read("count", " 12 ")).isEqualTo(12);
        assertThat(read("sizes", List.of("1", 2))).isEqualTo(List.of(1, 2));
        assertThat(read("sizes", "3")).isEqualTo(List.of(3));
        assertThat(read("levels", List.of(Map.of("name", "a", "power", "2")))).isEqualTo(List.of(new Level("a", 2)));
    }

    @Test
    void aBlankValueIsAbsent() {
        assertThat(read("count", " ")).isEqualTo(7);
        assertThat(read("note", "")).isNull();
        assertThat(read("urgent", "")).isEqualTo(false);
        assertThat(read("sizes", "")).isEqualTo(List.of());
        assertThat(problems("title", " ")).containsExactly("title " + ProblemCodes.REQUIRED);
    }

    @Test
    void everyProblemNamesItsPath() {
        assertThat(problems("sizes", List.of("1", "x", "")))
                .containsExactly("sizes[1] " + ProblemCodes.INVALID, "sizes[2] " + ProblemCodes.REQUIRED);
        assertThat(problems("levels", List.of(Map.of("name", "a", "power", "x"), Map.of("power", 1), "text")))
                .containsExactly(
                        "levels[0].power " + ProblemCodes.INVALID,
                        "levels[2] " + ProblemCodes.INVALID,
                        "levels[1].name " + ProblemCodes.REQUIRED);
    }

    @Test
    void aRecordsConstructorMayRejectItsValues() {
        assertThatThrownBy(() -> read("levels", List.of(Map.of("name", "a", "power", 13))))
                .isInstanceOfSatisfying(
                        Rejection.class,
                        rejection -> assertThat(rejection.problems())
                                .extracting(Problem::field, Problem::message)
                                .containsExactly(tuple("levels[0]", "Unlucky")));
    }

    @Test
    void anUnknownComponentGetsASuggestion() {
        assertThatThrownBy(() -> read("levels", List.of(Map.of("name", "a", "powr", 1))))
                .isInstanceOfSatisfying(
                        Rejection.class,
                        rejection -> assertThat(rejection.problems())
                                .extracting(Problem::message)
                                .containsExactly(
                                        "There is no input 'levels[0].powr'. Did you mean 'levels[0].power'?"));
    }

    @Test
    void listsHaveLimits() {
        Level level = new Level("a", 1);
        assertThat(problems("sizes", List.of(1, 2, 3, 4, 5, 6))).containsExactly("sizes " + ProblemCodes.OVER_LIMIT);
        assertThat(problems("levels", List.of(level, level, level, level)))
                .containsExactly("levels " + ProblemCodes.TOO_MANY_ROWS);
    }

    @Test
    void aReadOnlyInputHasItsInitialValueAndCannotBeSent() {
        form.field("title").initial("Fixed").readOnly();
        assertThat(read("title", "")).isEqualTo("Fixed");
        assertThat(problems("title", "Other")).containsExactly("title " + ProblemCodes.NOT_ALLOWED);
    }

    @Test
    void anEditedAttributeKeepsItsValueUnlessItIsSent() {
        form.get("note").settings().setStoredValue(" stored ", true);
        assertThat(reader(Map.of()).use(form.get("note")).build(null)).isEqualTo(" stored ");
        assertThat(read("note", "")).isNull();
    }

    @Test
    void anInputCannotBeMadeReadOnlyAfterItWasUsed() {
        InputReader reader = reader(Map.of("title", "Mine"));
        reader.use(form.get("title"));
        form.field("title").readOnly();
        assertThatThrownBy(() -> reader.requireUsedInputsEditable("Actions.customize"))
                .hasMessageStartingWith("Actions.customize removes or fixes 'title'");
    }

    @Test
    void aDefaultThatDoesNotFitFailsStartUp() {
        assertThatThrownBy(() -> form(withDefault("count", Integer.class, "many")))
                .isInstanceOf(DefinitionException.class)
                .hasMessageContaining("the default 'many' does not fit");
    }

    private InputReader reader(Map<String, ?> sent) {
        return new InputReader(form, false, RawInput.of(sent), InputReader.Omitted.REJECT, Texts.PLAIN, MAX_ELEMENTS);
    }

    private @Nullable Object read(String input, Object raw) {
        return reader(Map.of(input, raw)).use(form.get(input)).build(null);
    }

    /** The path and the code of each problem. */
    private List<String> problems(String input, Object raw) {
        try {
            read(input, raw);
            return List.of();
        } catch (Rejection rejection) {
            return rejection.problems().stream()
                    .map(problem -> problem.field() + " " + problem.code())
                    .toList();
        }
    }
}
