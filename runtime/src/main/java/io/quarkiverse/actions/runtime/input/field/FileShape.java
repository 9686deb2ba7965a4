package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.runtime.input.value.FileSizes;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.StoredBytes;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An upload.
 *
 * @param accept media types, such as {@code image/*}, and endings, such as {@code .pdf}; empty for all
 * @param asBytes whether its value is the file's content, for a {@code byte[]} attribute
 */
public record FileShape(List<String> accept, long maxBytes, boolean asBytes) implements Shape {

    /** Replaces the configured limit during the build, where it is not known. */
    public static final long UNKNOWN_LIMIT = -1;

    /** The input's own limit takes precedence over the configured one. */
    public static FileShape of(InputModel input, long configuredLimit) {
        return new FileShape(
                input.accept(),
                input.maxBytes() > 0 ? input.maxBytes() : configuredLimit,
                input.type().className().equals(byte[].class.getName()));
    }

    @Override
    public Supplier<@Nullable Object> read(Object raw, FieldPath path, ParseContext context) {
        if (raw instanceof Upload upload) {
            return !fits(upload, path, context) ? () -> null : asBytes ? context.addLoad(upload::bytes) : () -> upload;
        }
        byte[] content = asBytes ? BytesColumn.contentOf(raw).orElse(null) : null;
        if (content == null) {
            return context.reject(path, ProblemCodes.INVALID, asBytes ? "input.bytes" : "input.file");
        }
        return fits(content.length, path, context) ? () -> content : () -> null;
    }

    /** Reports a problem if it does not. */
    private boolean fits(Upload upload, FieldPath path, ParseContext context) {
        if (!fits(upload.size(), path, context)) {
            return false;
        }
        boolean accepted = accept.isEmpty()
                || accept.stream().anyMatch(pattern -> matches(pattern.toLowerCase(Locale.ROOT), upload));
        if (!accepted) {
            context.reject(path, ProblemCodes.INVALID, "input.file-type", String.join(", ", accept));
        }
        return accepted;
    }

    private boolean fits(long size, FieldPath path, ParseContext context) {
        if (size > maxBytes) {
            context.reject(new Problem(null, null, path.text(), ProblemCodes.OVER_LIMIT, tooLarge(context.texts())));
        }
        return size <= maxBytes;
    }

    public String tooLarge(Texts texts) {
        return texts.get("input.file-size", FileSizes.format(maxBytes));
    }

    private static boolean matches(String pattern, Upload upload) {
        String type = upload.contentType().split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
        if (pattern.startsWith(".")) {
            return upload.name().toLowerCase(Locale.ROOT).endsWith(pattern);
        }
        return pattern.endsWith("/*")
                ? type.startsWith(pattern.substring(0, pattern.length() - 1))
                : type.equals(pattern);
    }

    @Override
    public Object toFormValue(Object value, LocaleAndZone localeAndZone) {
        return value instanceof byte[] content ? StoredBytes.of(content) : value;
    }

    @Override
    public void writeSchema(Map<String, Object> schema, Texts texts) {
        schema.put("type", "string");
        schema.put("format", "binary");
        if (asBytes) {
            schema.put("contentEncoding", "base64");
        }
        if (maxBytes != UNKNOWN_LIMIT) {
            schema.put("x-max-bytes", maxBytes);
        }
        if (!accept.isEmpty()) {
            schema.put("x-accept", accept);
        }
    }
}
