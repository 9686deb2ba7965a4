package io.quarkiverse.actions.runtime.page.request;

import static io.quarkiverse.actions.runtime.input.form.TestForms.flag;
import static io.quarkiverse.actions.runtime.input.form.TestForms.form;
import static io.quarkiverse.actions.runtime.input.form.TestForms.group;
import static io.quarkiverse.actions.runtime.input.form.TestForms.list;
import static io.quarkiverse.actions.runtime.input.form.TestForms.required;
import static io.quarkiverse.actions.runtime.input.form.TestForms.rows;
import static io.quarkiverse.actions.runtime.input.form.TestForms.withDefault;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.input.form.Revision;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.Bundles;
import io.quarkiverse.actions.runtime.text.Translations;
import java.io.IOException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class PostedFormTest {

    private static final LocaleAndZone ENGLISH = new LocaleAndZone(Locale.US, ZoneId.of("UTC"));

    public record Address(String street, String city) {}

    public record Level(String name, Integer power) {}

    private final Form form = form(
            required("title", String.class),
            flag("urgent", "true"),
            list("tags", String.class),
            group("address", Address.class, required("street", String.class), required("city", String.class)),
            rows("levels", Level.class, required("name", String.class), withDefault("power", Integer.class, "5")));

    @BeforeAll
    static void installTexts() throws IOException {
        Bundles.install(Map.of());
    }

    @AfterAll
    static void uninstallTexts() {
        Translations.install(Map.of(), Map.of());
    }

    @Test
    void flatNamesBecomeRecordsAndLists() {
        assertThat(values("title=a\r\nb", "tags=x\r\n\r\ny", "address.city=Rome", "levels[0].name=low", "other=1"))
                .isEqualTo(Map.of(
                        "title",
                        "a\nb",
                        "urgent",
                        "false",
                        "tags",
                        List.of("x", "y"),
                        "address",
                        Map.of("city", "Rome"),
                        "levels",
                        List.of(Map.of("name", "low"))));
    }

    @Test
    void anOptionalRecordThatIsLeftBlankIsAbsent() {
        assertThat(values("address.street= ", "address.city=")).doesNotContainKey("address");
    }

    @Test
    void untouchedRowsAreDroppedAndTheRestAreOrderedByIndex() {
        PostedForm posted =
                posted("levels[0].name=", "levels[0].power=5", "levels[10].name=high", "levels[2].name=low");
        assertThat(posted.valuesFor(form.allFields()).get("levels"))
                .isEqualTo(List.of(Map.of("name", "low"), Map.of("name", "high")));
        assertThat(posted.nameInPage(FieldPath.of("levels[1].power"))).hasToString("levels[10].power");
        assertThat(posted.nameInPage(FieldPath.of("levels[0]"))).hasToString("levels[2]");
        assertThat(posted.nameInPage(FieldPath.of("address.city"))).hasToString("address.city");
    }

    @Test
    void aPrefilledRowCountsEvenIfItEqualsANewOne() {
        assertThat(values("levels[0]._row=true", "levels[0].power=5"))
                .containsEntry("levels", List.of(Map.of("power", "5")));
    }

    @Test
    void namesWithoutAProperIndexAreNoRows() {
        assertThat(values("levels[__row0__].name=a", "levels[-1].name=b", "levels[12345678901].name=c", "levels[=d"))
                .containsEntry("levels", List.of());
    }

    @Test
    void aRedrawKeepsBlankRowsButNotTheRemovedOne() {
        PostedForm posted = posted("_remove=levels[1]", "levels[0].name=", "levels[1].name=gone");
        assertThat(posted.controls().asksForRedraw()).isTrue();
        assertThat(posted.formValuesFor(form.allFields()).get("levels")).isEqualTo(List.of(Map.of("name", "")));
    }

    @Test
    void textInASearchBoxAsksForARedraw() {
        assertThat(posted("_q.owner= ").controls().asksForRedraw()).isFalse();
        FormControls controls = posted("_q.levels[3].name=ann").controls();
        assertThat(controls.asksForRedraw()).isTrue();
        assertThat(controls.searches(Texts.PLAIN))
                .containsExactly(entry("levels.name", new PickerLoader.Search("ann", 1)));
    }

    @Test
    void anInputThatThePageDidNotShowIsNew() {
        PostedForm posted = posted("_fields=title tags", "title=a", "urgent=true");
        assertThat(posted.isNew("urgent")).isTrue();
        assertThat(posted.valuesFor(form.allFields())).containsOnlyKeys("title", "tags");
    }

    @Test
    void whileOneFieldIsCheckedOtherBlankOnesAreNotSent() {
        assertThat(values("_check=title", "title=", "tags=")).containsOnlyKeys("title", "urgent");
        assertThat(values("_check=tags", "title=", "tags=")).containsOnlyKeys("tags", "urgent");
    }

    @Test
    void aSavedSecretIsKeptOnlyByItsOwnFieldAndUntilItIsReplaced() {
        form.field("title").widget(Widget.PASSWORD);
        Function<PostedForm, Map<String, ?>> inWizard =
                posted -> posted.inWizard(ENGLISH, Map.of("title", "old")).valuesFor(form.allFields());
        assertThat(inWizard.apply(posted("title._kept=title", "title=")).get("title"))
                .isEqualTo("old");
        assertThat(inWizard.apply(posted("title._kept=title", "title=new")).get("title"))
                .isEqualTo("new");
        assertThat(inWizard.apply(posted("tags._kept=title")).get("tags")).isEqualTo(List.of());
    }

    @Test
    void afterAConflictOnlyTheChangedFieldsAreKept() {
        form.field("title").initial("Old");
        String revision = Revision.of(List.of(form.get("title"), form.get("urgent")), ENGLISH)
                .text();
        PostedForm rebased =
                posted("_fields=title urgent", "_was=" + revision, "title=Old").withCurrentRevision();
        assertThat(rebased.revision()).isEmpty();
        assertThat(rebased.valuesFor(form.allFields())).isEqualTo(Map.of("urgent", "false"));
    }

    @Test
    void theFingerprintCoversValuesButNotControls() {
        Function<PostedForm, String> digest =
                posted -> posted.fingerprint(form.allFields(), input -> input).digest();
        assertThat(digest.apply(posted("title=a")))
                .isEqualTo(digest.apply(posted("title=a", "_list=")))
                .isNotEqualTo(digest.apply(posted("title=b")))
                .isNotEqualTo(digest.apply(posted("title=a", "added=1")));
    }

    @Test
    void marksHoldOnlyForASelectionOfTheSameSize() {
        List<String> selection = List.of("7", "8", "9");
        String marks = SelectionMarks.encode(selection, Set.of("7", "9"));
        assertThat(SelectionMarks.decode(selection, marks, Texts.PLAIN)).containsExactly("7", "9");
        assertThat(SelectionMarks.decode(List.of("8", "9"), marks, Texts.PLAIN)).isEmpty();
    }

    private Map<String, Object> values(String... pairs) {
        return new HashMap<>(posted(pairs).valuesFor(form.allFields()));
    }

    private static PostedForm posted(String... pairs) {
        Map<String, List<String>> parameters = new HashMap<>();
        for (String pair : pairs) {
            String[] parts = pair.split("=", 2);
            parameters.put(parts[0], List.of(parts[1]));
        }
        return new PostedForm(FormParameters.of(parameters), ENGLISH);
    }
}
