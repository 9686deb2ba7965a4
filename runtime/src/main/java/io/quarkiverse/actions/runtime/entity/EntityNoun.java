package io.quarkiverse.actions.runtime.entity;

import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.Translations;
import java.util.Locale;
import java.util.Optional;

/**
 * What the objects of an entity are called when they are counted, as in "5 orders".
 *
 * @param plural as the application's bundles have it
 */
record EntityNoun(String singular, String plural) {

    /** A language with more forms, or with cases, gets them from the application's keys such as {@code Order.few}. */
    String counted(int count, Texts texts) {
        Optional<String> own = Translations.applicationPlural(texts.language(), singular, count);
        if (own.isPresent()) {
            return own.get().replace("{0}", String.valueOf(count));
        }
        String one = texts.translate(singular);
        String many = texts.translate(plural);
        boolean single = Translations.takesSingular(texts.language(), count);
        if (!single && !one.equals(singular) && many.equals(plural)) {
            return count + " × " + one;
        }
        return texts.get("selection.count", count, insideSentence(single ? one : many, texts.language()));
    }

    /** German nouns and abbreviations keep their capitals. */
    private static String insideSentence(String noun, Locale language) {
        return language.getLanguage().equals("de") || noun.length() < 2 || Character.isUpperCase(noun.charAt(1))
                ? noun
                : noun.substring(0, 1).toLowerCase(language) + noun.substring(1);
    }
}
