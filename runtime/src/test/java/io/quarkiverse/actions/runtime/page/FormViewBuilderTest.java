package io.quarkiverse.actions.runtime.page;

import static io.quarkiverse.actions.runtime.input.form.TestForms.flag;
import static io.quarkiverse.actions.runtime.input.form.TestForms.form;
import static io.quarkiverse.actions.runtime.input.form.TestForms.list;
import static io.quarkiverse.actions.runtime.input.form.TestForms.optional;
import static io.quarkiverse.actions.runtime.input.form.TestForms.required;
import static io.quarkiverse.actions.runtime.input.form.TestForms.rows;
import static io.quarkiverse.actions.runtime.input.form.TestForms.withDefault;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.input.form.TestForms;
import io.quarkiverse.actions.runtime.input.parse.InputReader;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.request.FormContent;
import io.quarkiverse.actions.runtime.page.request.FormParameters;
import io.quarkiverse.actions.runtime.page.request.PostedForm;
import io.quarkiverse.actions.runtime.page.request.UnsubmittedForm;
import io.quarkiverse.actions.runtime.run.dryrun.FormState;
import io.quarkiverse.actions.runtime.run.plan.FormDependencies;
import io.quarkiverse.actions.runtime.text.Bundles;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Translations;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class FormViewBuilderTest {

    private static final LocaleAndZone ENGLISH = new LocaleAndZone(Locale.US, ZoneId.of("UTC"));
    private static final FormContent NEW = UnsubmittedForm.blank(ENGLISH);

    public record Level(String name, Integer power) {}

    private final ActionModel action = TestForms.action(
            required("title", String.class),
            optional("due", LocalDate.class),
            flag("urgent", ""),
            list("tags", String.class),
            rows("levels", Level.class, required("name", String.class), withDefault("power", Integer.class, "5")));
    private final Form form = form(action);

    @BeforeAll
    static void installTexts() throws IOException {
        Bundles.install(Map.of());
    }

    @AfterAll
    static void uninstallTexts() {
        Translations.install(Map.of(), Map.of());
    }

    @Test
    void fieldsThatNoSectionNamesComeLast() {
        form.fieldset("When", "urgent, due");
        List<Views.Section> sections = sections(NEW);
        assertThat(sections).extracting(Views.Section::title).containsExactly("When", "");
        assertThat(sections).map(FormViewBuilderTest::names).containsExactly("urgent,due", "title / tags / levels");
    }

    @Test
    void aFieldThatIsNamedTwiceAppearsInTheLaterPlace() {
        form.fieldset("First", "title", "due");
        form.fieldset("Second", "title, tags");
        assertThat(sections(NEW))
                .map(FormViewBuilderTest::names)
                .containsExactly("due", "title,tags", "urgent / levels");
    }

    @Test
    void aSectionWhoseFieldsAreRemovedDisappears() {
        form.fieldset("When", "due");
        form.field("due").remove();
        assertThat(sections(NEW)).map(FormViewBuilderTest::names).containsExactly("title / urgent / tags / levels");
    }

    @Test
    void aCollapsedSectionOpensToShowAnError() {
        form.fieldset("", "levels").collapsed(true);
        assertThat(sections(NEW).get(0))
                .extracting(Views.Section::title, Views.Section::open)
                .containsExactly("More", false);
        assertThat(sections(NEW, problem("levels[0].name")).get(0).open()).isTrue();
    }

    @Test
    void theWidgetFollowsTheTypeAndTheSettings() {
        form.field("title").initial("Fixed").readOnly();
        assertThat(Stream.of("title", "due", "urgent", "tags", "levels")
                        .map(name -> control(name, NEW).widget().replaceAll(".*/|[.]html", "")))
                .containsExactly("read-only", "input", "checkbox", "textarea", "tabular");
    }

    @Test
    void aNewInlineHasItsExtraRowAndABlankOneForTheScript() {
        Views.Control levels = control("levels", NEW);
        assertThat(levels.children())
                .flatMap(Views.Control::children)
                .extracting(Views.Control::name, Views.Control::value)
                .containsExactly(tuple("levels[0].name", ""), tuple("levels[0].power", "5"));
        assertThat(requireNonNull(levels.rows()).blank().children())
                .extracting(Views.Control::name)
                .containsExactly("levels[__row0__].name", "levels[__row0__].power");
    }

    @Test
    void initialRowsAreMarkedAsPrefilled() {
        form.field("levels").initial(List.of(new Level("low", 1)));
        assertThat(control("levels", NEW).children())
                .extracting(Views.Control::value)
                .containsExactly("true", "");
    }

    @Test
    void aPostedInlineGainsARowOnlyByItsButtonAndUpToItsMaximum() {
        List<String> name = List.of("low");
        FormContent adding = posted(Map.of("levels[0].name", name, "_add", List.of("levels")));
        assertThat(control("levels", posted(Map.of("levels[0].name", name))).children())
                .hasSize(1);
        assertThat(control("levels", adding).children()).hasSize(2);
        form.field("levels").rows(0, 1);
        assertThat(control("levels", adding).children()).hasSize(1);
    }

    @Test
    void errorsGoToTheirFieldsAndTheRestRemain() {
        FormErrors errors = new FormErrors(List.of(problem("tags[1]"), problem("nowhere")), false, Texts.PLAIN);
        assertThat(find("tags", sections(posted(Map.of("tags", List.of("a", "b"))), errors))
                        .errors())
                .containsExactly("b: Wrong");
        assertThat(errors.remaining()).containsExactly(problem("nowhere"));
    }

    private static Problem problem(String path) {
        return new Problem(null, null, path, ProblemCodes.INVALID, "Wrong");
    }

    private static FormContent posted(Map<String, List<String>> parameters) {
        return new PostedForm(FormParameters.of(parameters), ENGLISH);
    }

    private List<Views.Section> sections(FormContent content, Problem... problems) {
        return sections(content, new FormErrors(List.of(problems), false, Texts.PLAIN));
    }

    private List<Views.Section> sections(FormContent content, FormErrors errors) {
        Map<String, Object> values =
                new InputReader(form, false, content, InputReader.Omitted.PREFILL, Texts.PLAIN, 100).formValues();
        FormState state = new FormState(
                0,
                List.of(),
                List.of(),
                List.of(),
                form,
                values,
                Map.of(),
                Map.of(),
                Optional.empty(),
                List.of(),
                Optional.empty());
        return new FormViewBuilder(
                        action,
                        new FormDependencies(Set.of(), Set.of(), Set.of()),
                        state,
                        content,
                        Set.of(),
                        errors,
                        Texts.PLAIN)
                .sections(field -> true);
    }

    private Views.Control control(String name, FormContent content) {
        return find(name, sections(content));
    }

    private static Views.Control find(String name, List<Views.Section> sections) {
        return sections.stream()
                .flatMap(section -> section.lines().stream())
                .flatMap(List::stream)
                .filter(control -> control.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The names of a section's fields, with commas within a line and slashes between lines. */
    private static String names(Views.Section section) {
        return String.join(
                " / ",
                section.lines().stream()
                        .map(line -> String.join(
                                ",", line.stream().map(Views.Control::name).toList()))
                        .toList());
    }
}
