package io.quarkiverse.actions.runtime.api;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.parse.RawInput;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.state.RawSelection;
import io.quarkiverse.actions.runtime.run.state.Submission;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads a multipart call, whose parts are named by the paths of inputs, and {@code keys} for a selection. */
final class MultipartBody {

    private final List<Object> values = new ArrayList<>();
    private final Map<String, MultipartBody> members = new LinkedHashMap<>();
    private final SortedMap<Integer, MultipartBody> elements = new TreeMap<>();

    private MultipartBody() {}

    static Submission read(Exchange exchange, ActionModel action, Map<String, List<Object>> parts) {
        boolean several = exchange.key() == null && action.selects();
        MultipartBody root = new MultipartBody();
        parts.forEach((name, given) -> {
            List<FieldPath.Segment> segments = FieldPath.of(name)
                    .segments()
                    .orElseThrow(() -> exchange.texts().rejection(ProblemCodes.UNKNOWN_MEMBER, "input.unknown", name));
            if (!several || !name.equals("keys")) {
                root.at(segments).values.addAll(given);
            }
        });
        return new Submission(
                exchange.id(),
                several
                        ? new RawSelection.Many(parts.getOrDefault("keys", List.of()))
                        : RawSelection.ofKey(exchange.key()),
                RawInput.of(root.rawMembers(FieldPath.EMPTY, exchange.texts())));
    }

    private MultipartBody at(List<FieldPath.Segment> segments) {
        MultipartBody node = this;
        for (FieldPath.Segment segment : segments) {
            if (segment instanceof FieldPath.Index element) {
                node = node.elements.computeIfAbsent(element.index(), index -> new MultipartBody());
            } else if (segment instanceof FieldPath.Name member) {
                node = node.members.computeIfAbsent(member.name(), name -> new MultipartBody());
            }
        }
        return node;
    }

    private Map<String, Object> rawMembers(FieldPath parent, Texts texts) {
        Map<String, Object> raw = new LinkedHashMap<>();
        members.forEach((name, member) -> raw.put(name, member.raw(parent.child(name), texts)));
        return raw;
    }

    private Object raw(FieldPath path, Texts texts) {
        boolean mixed = Stream.of(values.isEmpty(), members.isEmpty(), elements.isEmpty())
                        .filter(empty -> !empty)
                        .count()
                > 1;
        if (mixed || (!elements.isEmpty() && elements.lastKey() != elements.size() - 1)) {
            throw texts.rejection(ProblemCodes.MALFORMED, "api.parts", path);
        } else if (!members.isEmpty()) {
            return rawMembers(path, texts);
        } else if (!elements.isEmpty()) {
            return elements.entrySet().stream()
                    .map(entry -> entry.getValue().raw(path.element(entry.getKey()), texts))
                    .toList();
        }
        return values.size() == 1 ? values.get(0) : values;
    }
}
