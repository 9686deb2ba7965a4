package io.quarkiverse.actions.runtime.page.shell;

import io.quarkus.runtime.configuration.ConfigurationException;
import java.util.Locale;
import java.util.stream.IntStream;

/** Derives from one colour the shades that stay readable under white text, and as text in each theme. */
final class AccentColor {

    private static final int WHITE = 0xffffff;
    private static final int DARK_SURFACE = 0x1a1c22;

    /** More than the 4.5 that text needs, because links also stand on tinted backgrounds. */
    private static final double TEXT_CONTRAST = 6.2;

    private static final double BUTTON_CONTRAST = 4.8;

    private AccentColor() {}

    static String styleSheet(String setting) {
        if (!setting.matches("#(\\p{XDigit}{3}){1,2}")) {
            throw new ConfigurationException(
                    "quarkus.actions.ui.accent-color must be a colour such as #0f766e, and is '" + setting + "'");
        }
        String digits = setting.substring(1);
        int color = Integer.parseInt(digits.length() == 3 ? digits.replaceAll("\\p{XDigit}", "$0$0") : digits, 16);
        return String.format(
                Locale.ROOT,
                ":root { --qa-accent: #%06x; --qa-accent-text: light-dark(#%06x, #%06x); }",
                shade(color, WHITE, 0, BUTTON_CONTRAST),
                shade(color, WHITE, 0, TEXT_CONTRAST),
                shade(color, DARK_SURFACE, WHITE, TEXT_CONTRAST));
    }

    /** Mixes in another colour until the contrast with a background is enough. */
    private static int shade(int color, int background, int towards, double contrast) {
        return IntStream.rangeClosed(0, 100)
                .map(percent -> IntStream.of(16, 8, 0)
                        .map(shift ->
                                ((channel(color, shift) * (100 - percent) + channel(towards, shift) * percent) / 100)
                                        << shift)
                        .sum())
                .filter(mixed -> contrast(mixed, background) >= contrast)
                .findFirst()
                .orElse(towards);
    }

    /** As the Web Content Accessibility Guidelines define it. */
    static double contrast(int one, int other) {
        double ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
        return Math.max(ratio, 1 / ratio);
    }

    private static double luminance(int color) {
        return 0.2126 * linear(channel(color, 16))
                + 0.7152 * linear(channel(color, 8))
                + 0.0722 * linear(channel(color, 0));
    }

    private static double linear(int channel) {
        double value = channel / 255.0;
        return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
    }

    private static int channel(int color, int shift) {
        return (color >> shift) & 0xff;
    }
}
