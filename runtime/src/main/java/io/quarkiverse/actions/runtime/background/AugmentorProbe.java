package io.quarkiverse.actions.runtime.background;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.security.IdentityFactory;
import io.quarkiverse.actions.runtime.store.Owner;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jboss.logging.Logger;

/**
 * Finds out which of a caller's roles and attributes come from the application's augmentors, by leaving some out and
 * seeing which come back. A run gets those from the augmentors again, so it loses them if they are withdrawn.
 */
final class AugmentorProbe {

    private static final Logger LOG = Logger.getLogger(AugmentorProbe.class);

    private final IdentityFactory identities;
    private final CallerSnapshot caller;
    private final String name;
    private final Texts texts;
    private final List<Fact> facts = new ArrayList<>();
    private final Set<Fact> augmented = new HashSet<>();

    /** What was found, and the identity that a run would get right now. */
    record Result(CallerSnapshot.Augmented augmented, SecurityIdentity identity) {}

    /** One role, or one attribute. */
    private record Fact(String name, boolean isRole) {}

    AugmentorProbe(IdentityFactory identities, CallerSnapshot caller, String name, Texts texts) {
        this.identities = identities;
        this.caller = caller;
        this.name = name;
        this.texts = texts;
        caller.roles().stream().sorted().forEach(role -> facts.add(new Fact(role, true)));
        caller.attributes().values().keySet().stream()
                .filter(attribute -> !attribute.equals(Owner.TENANT_ATTRIBUTE))
                .sorted()
                .forEach(attribute -> facts.add(new Fact(attribute, false)));
    }

    Uni<Result> run() {
        return Sequence.forEach(groups(), this::leaveOut)
                .chain(() -> augmentWithout(augmented))
                .chain(identity -> augmented.removeIf(fact -> !has(identity, fact))
                        ? augmentWithout(augmented)
                        : Uni.createFrom().item(identity))
                .map(identity -> new Result(
                        new CallerSnapshot.Augmented(
                                names(augmented, true), names(augmented, false), requestDependentAttributes(identity)),
                        identity));
    }

    /**
     * All the facts, and then their halves by each bit of their position. So each fact is left out at least once while any
     * other one, from which it may follow, stays in.
     */
    private List<Set<Fact>> groups() {
        List<Set<Fact>> groups = new ArrayList<>(List.of(Set.copyOf(facts)));
        for (int bit = 1; bit < facts.size(); bit *= 2) {
            Set<Fact> ones = new HashSet<>();
            Set<Fact> zeros = new HashSet<>();
            for (int i = 0; i < facts.size(); i++) {
                ((i & bit) == 0 ? zeros : ones).add(facts.get(i));
            }
            groups.add(ones);
            groups.add(zeros);
        }
        return groups;
    }

    private Uni<?> leaveOut(Set<Fact> group) {
        Set<Fact> leftOut = new HashSet<>(augmented);
        return !leftOut.addAll(group)
                ? Uni.createFrom().voidItem()
                : augmentWithout(leftOut)
                        .invoke(identity -> group.stream()
                                .filter(fact -> has(identity, fact))
                                .forEach(augmented::add));
    }

    /** If an augmentor fails without the facts that are left out, it counts as giving none of them. */
    private Uni<SecurityIdentity> augmentWithout(Set<Fact> leftOut) {
        SecurityIdentity bare = caller.with(
                        new CallerSnapshot.Augmented(names(leftOut, true), names(leftOut, false), Set.of()), null)
                .beforeAugmentors(name, texts);
        return identities.augment(bare).onFailure().recoverWithItem(failure -> {
            LOG.debug("An identity augmentor failed for a part of an identity", failure);
            return bare;
        });
    }

    private boolean has(SecurityIdentity identity, Fact fact) {
        return fact.isRole()
                ? identity.hasRole(fact.name())
                : Objects.equals(caller.attributes().values().get(fact.name()), identity.getAttribute(fact.name()));
    }

    private Set<String> requestDependentAttributes(SecurityIdentity identity) {
        return caller.attributes().values().keySet().stream()
                .filter(attribute -> !has(identity, new Fact(attribute, false)))
                .collect(toSet());
    }

    private static Set<String> names(Set<Fact> some, boolean ofRoles) {
        return some.stream()
                .filter(fact -> fact.isRole() == ofRoles)
                .map(Fact::name)
                .collect(toSet());
    }
}
