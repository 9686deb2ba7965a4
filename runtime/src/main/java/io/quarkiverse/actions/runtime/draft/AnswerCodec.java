package io.quarkiverse.actions.runtime.draft;

import io.quarkiverse.actions.runtime.input.value.QuotedString;
import io.quarkiverse.actions.runtime.input.value.StoredUpload;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Converts the answers of a draft to and from a JSON tree. The tree has only a description of each upload, whose
 * content is stored separately. An instance collects the uploads of one draft in one request.
 */
final class AnswerCodec {

    /** The member that marks a JSON object as an upload. No input can have this name. */
    static final String UPLOAD = "_upload";

    private final Map<String, StoredUpload> uploads = new HashMap<>();

    /** The uploads found so far, without duplicates. */
    List<StoredUpload> uploads() {
        return List.copyOf(uploads.values());
    }

    @Nullable
    Object encode(@Nullable Object node) {
        if (node instanceof StoredUpload upload) {
            uploads.put(upload.digest(), upload);
            return new TreeMap<>(Map.of(
                    UPLOAD,
                    upload.digest(),
                    "name",
                    upload.name(),
                    "type",
                    upload.contentType(),
                    "size",
                    String.valueOf(upload.size())));
        } else if (node instanceof Map<?, ?> map) {
            // Drop the marker from a caller's data, which must never be read back as the description of an upload.
            Map<String, Object> members = JsonTrees.members(map);
            members.remove(UPLOAD);
            return mapChildren(members, this::encode);
        } else if (node instanceof Collection<?>) {
            return mapChildren(node, this::encode);
        }
        return node instanceof QuotedString quoted ? quoted.text() : node == null ? null : node.toString();
    }

    static boolean holdsUploads(String json) {
        return json.contains('"' + UPLOAD + '"');
    }

    /** Decodes a tree. Its uploads point to files in {@code folder}, which the caller must then fetch. */
    @Nullable
    Object decode(@Nullable Object node, Path folder) {
        if (node instanceof Map<?, ?> map && map.get(UPLOAD) instanceof String digest) {
            StoredUpload upload = new StoredUpload(
                    String.valueOf(map.get("name")),
                    String.valueOf(map.get("type")),
                    Long.parseLong(String.valueOf(map.get("size"))),
                    folder.resolve(digest),
                    digest);
            uploads.put(digest, upload);
            return upload;
        }
        return node instanceof Map<?, ?> || node instanceof List<?>
                ? mapChildren(node, inner -> decode(inner, folder))
                : node;
    }

    private static Object mapChildren(Object node, UnaryOperator<@Nullable Object> change) {
        if (node instanceof Collection<?> list) {
            return list.stream().map(change).toList();
        }
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        ((Map<?, ?>) node).forEach((name, value) -> members.put(name.toString(), change.apply(value)));
        return members;
    }
}
