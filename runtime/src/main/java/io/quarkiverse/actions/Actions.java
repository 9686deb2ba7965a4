package io.quarkiverse.actions;

import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.UUID;

/**
 * The registry of all actions. Inject it to list them or to call one:
 *
 * <pre>{@code
 * actions.get("order.refund").select(42L).with("amount", BigDecimal.TEN).run();
 * }</pre>
 *
 * <p>A filter gives a narrower registry. Filters chain, and one with several values matches any of them.
 */
public interface Actions {

    /**
     * The action with this id.
     *
     * @throws NoSuchElementException if there is none
     */
    ActionRef get(String id);

    /** The action with this id, if there is one. */
    Optional<ActionRef> find(String id);

    /** The actions, by the name of their class and then as declared. */
    List<ActionRef> list();

    /** Those in one of these groups. */
    Actions inGroup(String... groups);

    /** Those that select or belong to one of these entities. */
    Actions forEntity(Class<?>... entities);

    /** Those of one of these kinds. */
    Actions ofKind(ActionRef.Kind... kinds);

    /** Those that are offered on one of these surfaces. */
    Actions exposedOn(Surface... surfaces);

    /**
     * The {@code _token} of a form that nobody has opened, so that a test can post to a page without getting it first.
     * Like any token it runs once and expires. It is no secret, and lets no post past the security or the cross-site
     * check.
     */
    static UUID newFormToken() {
        UUID random = UUID.randomUUID();
        // A version 7 UUID: 48 bits of time, and then the version and random bits.
        return new UUID(
                System.currentTimeMillis() << 16 | 0x7000 | (random.getMostSignificantBits() & 0xFFF),
                random.getLeastSignificantBits());
    }
}
