package io.quarkiverse.actions.runtime.page.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.quarkus.runtime.configuration.ConfigurationException;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccentColorTest {
    private static final Pattern COLOR = Pattern.compile("#(\\p{XDigit}{6})");
    private static final int WHITE = 0xffffff;
    private static final int DARK_SURFACE = 0x1a1c22;

    /** Those of buttons, of text in the light theme, and of text in the dark one. */
    private static List<Integer> shades(String setting) {
        return COLOR.matcher(AccentColor.styleSheet(setting))
                .results()
                .map(found -> Integer.parseInt(found.group(1), 16))
                .toList();
    }

    @Test
    void contrastIsThatOfTheGuidelines() {
        assertThat(AccentColor.contrast(0, WHITE)).isCloseTo(21, within(0.001));
        assertThat(AccentColor.contrast(WHITE, 0x767676)).isCloseTo(4.54, within(0.01));
    }

    @Test
    void everyColourGivesReadableShades() {
        for (int color = 0; color <= 0xfff; color++) {
            String setting = "#%03x".formatted(color);
            List<Integer> shades = shades(setting);
            assertThat(List.of(
                            AccentColor.contrast(shades.get(0), WHITE),
                            AccentColor.contrast(shades.get(1), WHITE),
                            AccentColor.contrast(shades.get(2), DARK_SURFACE)))
                    .as(setting)
                    .allMatch(contrast -> contrast >= 4.5);
        }
    }

    @Test
    void aReadableColourIsKept() {
        assertThat(shades("#0F766E").get(0)).isEqualTo(0x0f766e);
        assertThat(shades("#036")).startsWith(0x003366, 0x003366);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "teal", "0f766e", "#0f76", "#0f766g", "#fff; color: red"})
    void anythingElseIsRefusedByName(String setting) {
        assertThatThrownBy(() -> AccentColor.styleSheet(setting))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("quarkus.actions.ui.accent-color", "'" + setting + "'");
    }
}
