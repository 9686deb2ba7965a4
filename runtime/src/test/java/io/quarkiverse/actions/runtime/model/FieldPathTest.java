package io.quarkiverse.actions.runtime.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FieldPathTest {

    @Test
    void aPathIsTakenApartIntoWhatItWasBuiltFrom() {
        Random random = new Random(20301231);
        for (int round = 0; round < 2000; round++) {
            String input = name(random);
            FieldPath path = FieldPath.EMPTY.child(input);
            List<FieldPath.Segment> segments = new ArrayList<>(List.of(new FieldPath.Name(input)));
            List<String> names = new ArrayList<>(List.of(input));
            for (int remaining = random.nextInt(17); remaining > 0; remaining--) {
                FieldPath before = path;
                if (random.nextBoolean()) {
                    String name = name(random);
                    path = before.child(name);
                    segments.add(new FieldPath.Name(name));
                    names.add(name);
                    assertThat(path.parent()).contains(before);
                    assertThat(path.withoutLastIndex()).isEqualTo(path);
                } else {
                    int index = random.nextInt(1_000_000_000);
                    path = before.element(index);
                    segments.add(new FieldPath.Index(index));
                    assertThat(path.withoutLastIndex()).isEqualTo(before);
                    assertThat(path.child("x").indexIn(before)).hasValue(index);
                    assertThat(path.child("x").child("y").enclosingElement()).contains(path);
                }
            }
            assertThat(FieldPath.of(path.text()).segments()).contains(segments);
            assertThat(path.input()).isEqualTo(input);
            assertThat(path.names()).isEqualTo(names);
            assertThat(path.withoutIndexes().text()).isEqualTo(String.join(".", names));
            assertThat(path.indexCount()).isEqualTo(segments.size() - names.size());
        }
    }

    private static String name(Random random) {
        String letters = "abXY09_é $\\";
        StringBuilder name = new StringBuilder();
        random.ints(1 + random.nextInt(4), 0, letters.length()).forEach(i -> name.append(letters.charAt(i)));
        return name.toString();
    }

    @Test
    void componentsFollowADotAndIndexesStandInBrackets() {
        assertThat(FieldPath.of("levels").element(2).child("power")).hasToString("levels[2].power");
        assertThat(FieldPath.of("levels").element("__row0__")).hasToString("levels[__row0__]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", ".a", "a.", "a..b", "[0]", "a[", "a]", "a[]", "a[x]", "a[-1]", "a[0]b", "a[1234567890]"})
    void aMalformedPathHasNoSegments(String text) {
        assertThat(FieldPath.of(text).segments()).isEmpty();
    }

    @Test
    void aPathOfMoreThanSixteenStepsHasNoSegments() {
        assertThat(FieldPath.of("a" + ".b".repeat(16)).segments()).isPresent();
        assertThat(FieldPath.of("a" + ".b".repeat(17)).segments()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "a[__row0__].b, a, a.b",
        "a[].b, a, a.b",
        "a[0.b, a, a[0.b",
        "a].b, a], a].b",
        ".a, '', .a",
        "[0], '', ''"
    })
    void anOddPathIsStillAnswered(String text, String input, String withoutIndexes) {
        assertThat(FieldPath.of(text).input()).isEqualTo(input);
        assertThat(FieldPath.of(text).withoutIndexes()).hasToString(withoutIndexes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows", "rows.a", "rowsToo[1]", "cols[1]", "r", "rows[x].a", "rows[1234567890].a"})
    void onlyAnElementOfTheListHasAnIndexInIt(String text) {
        assertThat(FieldPath.of(text).indexIn(FieldPath.of("rows"))).isEmpty();
    }

    @Test
    void aPathCanBeMovedToAnotherRow() {
        assertThat(FieldPath.of("rows[0].name").replaceStart(FieldPath.of("rows[0]"), FieldPath.of("rows[12]")))
                .hasToString("rows[12].name");
    }
}
