package io.quarkiverse.actions.runtime.api;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.RawInput;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.run.state.RawSelection;
import io.quarkiverse.actions.runtime.run.state.Submission;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a multipart call, whose parts are named by the paths of inputs, and {@code keys} for a selection. */
final class MultipartBody {

    private static final Pattern PATH = Pattern.compile("[^.\\[\\]]+(\\.[^.\\[\\]]+|\\[\\d{1,9}]){0,16}");
    private static final Pattern STEP = Pattern.compile("\\[(\\d+)]|[^.\\[]+");

    private final List<Object> values = new ArrayList<>();
    private final Map<String, MultipartBody> members = new LinkedHashMap<>();
    private final SortedMap<Integer, MultipartBody> elements = new TreeMap<>();

    private MultipartBody() {}

    static Submission read(Exchange exchange, ActionModel action, Map<String, List<Object>> parts) {
        boolean several = exchange.key() == null && action.selects();
        MultipartBody root = new MultipartBody();
        parts.forEach((name, given) -> {
            if (!PATH.matcher(name).matches()) {
                throw exchange.texts().rejection(ProblemCodes.UNKNOWN_MEMBER, "input.unknown", name);
            } else if (!several || !name.equals("keys")) {
                root.at(name).values.addAll(given);
            }
        });
        return new Submission(
                exchange.id(),
                several
                        ? new RawSelection.Many(parts.getOrDefault("keys", List.of()))
                        : RawSelection.ofKey(exchange.key()),
                RawInput.of(root.rawMembers("", exchange.texts())));
    }

    private MultipartBody at(String path) {
        MultipartBody node = this;
        for (MatchResult step : STEP.matcher(path).results().toList()) {
            node = step.group(1) != null
                    ? node.elements.computeIfAbsent(Integer.valueOf(step.group(1)), index -> new MultipartBody())
                    : node.members.computeIfAbsent(step.group(), name -> new MultipartBody());
        }
        return node;
    }

    private Map<String, Object> rawMembers(String prefix, Texts texts) {
        Map<String, Object> raw = new LinkedHashMap<>();
        members.forEach((name, member) -> raw.put(name, member.raw(prefix + name, texts)));
        return raw;
    }

    private Object raw(String path, Texts texts) {
        boolean mixed = Stream.of(values.isEmpty(), members.isEmpty(), elements.isEmpty())
                        .filter(empty -> !empty)
                        .count()
                > 1;
        if (mixed || (!elements.isEmpty() && elements.lastKey() != elements.size() - 1)) {
            throw texts.rejection(ProblemCodes.MALFORMED, "api.parts", path);
        } else if (!members.isEmpty()) {
            return rawMembers(path + ".", texts);
        } else if (!elements.isEmpty()) {
            return elements.entrySet().stream()
                    .map(entry -> entry.getValue().raw(path + "[" + entry.getKey() + "]", texts))
                    .toList();
        }
        return values.size() == 1 ? values.get(0) : values;
    }
}
