package io.quarkiverse.actions.runtime.input.parse;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.field.BytesColumn;
import io.quarkiverse.actions.runtime.input.field.EntityShape;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.ListShape;
import io.quarkiverse.actions.runtime.input.field.ObjectValues;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.input.field.ScalarShape;
import io.quarkiverse.actions.runtime.input.field.Shape;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.input.value.FileSizes;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.QuotedString;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.input.value.StoredBytes;
import io.quarkiverse.actions.runtime.input.value.StoredUpload;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Passwords;
import io.quarkiverse.actions.runtime.text.Digests;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.ValueText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The input of a call as text by field path, with every secret masked. It is what the history and the log record. */
public final class MaskedInput {

    private static final int MAX_RECORDED = 200;
    private static final int MAX_RECORDED_LENGTH = 1000;

    private final Map<String, String> texts = new LinkedHashMap<>();
    private final Map<String, String> digests = new HashMap<>();
    private final List<String> secrets = new ArrayList<>();
    private final LocaleAndZone localeAndZone;
    private final boolean masksPasswords;
    private boolean hasMarkedSecret;

    /** Members that match no field are left out, since one could be a secret with a misspelt name. */
    public MaskedInput(List<Field> fields, RawInput sent) {
        this(sent.localeAndZone(), true);
        addMembers(fields, sent.valuesFor(fields), FieldPath.EMPTY);
        addStoredSecrets(fields);
    }

    private void addStoredSecrets(List<Field> fields) {
        for (Field field : fields) {
            if (field.settings().isSecret()) {
                Stream.concat(Stream.ofNullable(field.settings().storedValue()), field.settings().heldValues().stream())
                        .filter(String.class::isInstance)
                        .forEach(stored -> secrets.add(String.valueOf(stored)));
            }
            addStoredSecrets(field.shape().components());
        }
    }

    /** Whether a secret was given, or an edited attribute holds one. */
    public boolean hasSecret() {
        return !secrets.isEmpty();
    }

    /**
     * Whether a field that the application marked as secret was given. A password recognized by its name does not
     * count.
     */
    public boolean hasMarkedSecret() {
        return hasMarkedSecret;
    }

    /** Masks the secrets in a text that the application wrote, such as an exception message. */
    public String scrub(String text) {
        return Passwords.scrub(text, secrets);
    }

    /** The entries to store in the history, limited in number and length. */
    public Map<String, String> truncated() {
        Map<String, String> kept = new LinkedHashMap<>();
        texts.entrySet().stream()
                .limit(MAX_RECORDED)
                .forEach(entry -> kept.put(entry.getKey(), Names.cut(entry.getValue(), MAX_RECORDED_LENGTH)));
        if (texts.size() > MAX_RECORDED) {
            kept.put("…", "+" + (texts.size() - MAX_RECORDED));
        }
        return kept;
    }

    /**
     * Computes the fingerprint of a call. For a secret only its presence counts, since its value could be guessed from
     * a digest. {@code withCall} turns the digest of the input into the digest of the whole call.
     */
    public static RequestFingerprint fingerprint(
            List<Field> fields, Map<String, ?> members, LocaleAndZone localeAndZone, UnaryOperator<String> withCall) {
        return new RequestFingerprint(
                withCall.apply(digest(fields, members, new MaskedInput(localeAndZone, true))),
                () -> withCall.apply(digest(fields, members, new MaskedInput(localeAndZone, false))));
    }

    private static String digest(List<Field> fields, Map<String, ?> members, MaskedInput maskedInput) {
        maskedInput.addMembers(fields, members, FieldPath.EMPTY);
        new TreeMap<>(members).forEach((name, value) -> {
            if (fields.stream().noneMatch(field -> field.name().equals(name))) {
                maskedInput.addValue(null, value, FieldPath.of(name));
            }
        });
        return Digests.of(
                JsonTrees.write(List.of(new TreeMap<>(maskedInput.texts), new TreeMap<>(maskedInput.digests))));
    }

    private MaskedInput(LocaleAndZone localeAndZone, boolean masksPasswords) {
        this.localeAndZone = localeAndZone;
        this.masksPasswords = masksPasswords;
    }

    private void addMembers(List<Field> fields, Map<?, ?> members, FieldPath parent) {
        for (Field field : fields) {
            if (members.containsKey(field.name()) && !field.settings().isSkipped()) {
                addValue(field, members.get(field.name()), parent.child(field.name()));
            }
        }
    }

    private boolean isSecret(@Nullable Field field, FieldPath path) {
        if (!masksPasswords) {
            return field != null && field.settings().isMarkedSecret();
        }
        return field == null
                ? path.names().stream().anyMatch(Passwords::isName)
                : field.settings().isSecret();
    }

    /** Emptying a collection must leave a trace, and its members must not push the other inputs out of the record. */
    private static boolean isRecordedInOneEntry(Field field, Collection<?> values) {
        return field.structure() == ChangeModel.Structure.MEMBERS
                || (field.structure().isCollection() && values.isEmpty());
    }

    private static String keyText(Field members, @Nullable Object member) {
        EntityType<?> type = ((EntityShape) members.shape().single()).lookup().type();
        return member != null && type.javaType().isInstance(member)
                ? type.keyText(member).orElse("")
                : RawValues.textOf(member);
    }

    private void addValue(@Nullable Field field, @Nullable Object given, FieldPath path) {
        Object raw = given instanceof QuotedString quoted ? quoted.text() : RawValues.unwrap(given);
        Shape shape = field == null ? null : field.shape().single();
        if (raw != null && shape instanceof ScalarShape scalar && (scalar.type().isJson() || raw instanceof char[])) {
            raw = scalar.type().textOf(raw, localeAndZone).orElse(ValueText.of(raw));
        } else if (raw != null
                && field != null
                && field.shape() instanceof ListShape
                && raw.getClass().isArray()) {
            raw = ValueText.elementsOf(raw);
        }
        if (raw == null || raw.equals("")) {
            texts.put(path.text(), "");
        } else if (raw instanceof Collection<?> many && field != null && isRecordedInOneEntry(field, many)) {
            texts.put(
                    path.text(), many.stream().map(each -> keyText(field, each)).collect(joining(", ")));
        } else if (raw instanceof Collection<?> many && (masksPasswords || !isSecret(field, path))) {
            int index = 0;
            for (Object each : many) {
                addValue(field, each, path.element(index++));
            }
        } else if (isSecret(field, path)) {
            texts.put(path.text(), ValueFormatter.MASK);
            secrets.addAll(List.of(raw.toString(), RawValues.strip(raw.toString())));
            hasMarkedSecret |= field != null && field.settings().isMarkedSecret();
        } else if (shape instanceof RecordShape group) {
            if (field != null && field.structure() == ChangeModel.Structure.CHILDREN && raw instanceof Map<?, ?> row) {
                Stream.of(ObjectValues.KEY, ObjectValues.DELETE)
                        .filter(row::containsKey)
                        .forEach(mark -> texts.put(path.child(mark).text(), RawValues.textOf(row.get(mark))));
            }
            addMembers(
                    group.components(),
                    group.type().isInstance(raw) ? group.membersOf(raw) : raw instanceof Map<?, ?> map ? map : Map.of(),
                    path);
        } else if (field == null && raw instanceof Map<?, ?> members) {
            members.forEach((name, member) -> addValue(null, member, path.child(String.valueOf(name))));
        } else if (raw instanceof StoredUpload upload) {
            texts.put(path.text(), upload.name() + " (" + FileSizes.format(upload.size()) + ")");
            digests.put(path.text(), upload.digest());
        } else if (field != null && field.holdsBytes()) {
            addBytes(raw, path);
        } else if (shape instanceof EntityShape entity
                && entity.lookup().type().javaType().isInstance(raw)) {
            texts.put(path.text(), entity.lookup().type().keyText(raw).orElse(""));
        } else {
            Optional<String> text =
                    shape instanceof ScalarShape scalar ? scalar.type().textOf(raw, localeAndZone) : Optional.empty();
            texts.put(path.text(), text.orElse(ValueText.of(raw)));
        }
    }

    /** Only the size of the content is recorded. Text that is not Base64 may be a file's content too. */
    private void addBytes(Object raw, FieldPath path) {
        StoredBytes bytes = BytesColumn.contentOf(raw).map(StoredBytes::of).orElse(null);
        texts.put(
                path.text(),
                bytes != null ? bytes.toString() : raw.equals(StoredBytes.CLEAR) ? StoredBytes.CLEAR : "…");
        if (bytes != null) {
            digests.put(path.text(), bytes.digest());
        }
    }
}
