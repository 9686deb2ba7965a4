package io.quarkiverse.actions.test.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkus.security.Authenticated;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.SQLRestriction;
import org.junit.jupiter.api.Test;

/** What the build makes of paths in {@code @Created} and {@code @Edited}, and which of them it refuses. */
class PathErrorsTest {
    @Embeddable
    static class Place {
        String city;
        String zip;

        @Formula("upper(city)")
        String shouted;
    }

    @Entity
    @Immutable
    static class Country {
        @Id
        String code;

        String name;
    }

    @Entity
    static class Guest {
        @Id
        Long id;

        String name;

        @ManyToMany(mappedBy = "queue")
        Set<Hotel> queues;
    }

    @Entity
    static class Room {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne
        Hotel hotel;

        String name;

        @Column(updatable = false)
        String built;
    }

    @Entity
    static class Hotel {
        @Id
        Long id;

        @AttributeOverride(name = "zip", column = @Column(updatable = false))
        Place place;

        @ManyToOne
        Country country;

        @ManyToOne
        Guest owner;

        @ManyToMany
        Set<Guest> guests;

        @ManyToMany
        @OrderColumn
        @SQLRestriction("name <> ''")
        List<Guest> queue;

        @ElementCollection
        List<Place> annexes;

        @ElementCollection
        Map<String, String> notes;

        @ElementCollection
        List<String> passwords;

        @OneToMany(mappedBy = "hotel")
        List<Room> rooms;

        @OneToMany
        @OrderColumn
        List<Room> suites;
    }

    @Authenticated
    static class Valid {
        @Action
        void edit(@Edited({"rooms.name", "place", "guests", "owner.name", "annexes"}) Hotel hotel) {}
    }

    @Authenticated
    static class Refused {
        @Action
        void edit(
                @Edited({
                            "place.zip",
                            "place.shouted",
                            "place.cty",
                            "country.name",
                            "owner.id",
                            "guests.name",
                            "queue",
                            "annexes.city",
                            "notes",
                            "passwords",
                            "rooms.id",
                            "rooms.hotel",
                            "rooms.built",
                            "suites.name"
                        })
                        Hotel hotel) {}

        @Action
        void whole(@Edited({"rooms", "owner", "owner.name"}) Hotel hotel) {}

        @Action
        void create(@Created("owner.name") Hotel hotel) {}

        @Action
        void queue(@Edited("queues") Guest guest) {}
    }

    private static BuiltModel model(Class<?> actions) {
        return BuiltModel.of(actions, Hotel.class, Room.class, Guest.class, Country.class, Place.class);
    }

    @Test
    void aWholeEmbeddedObjectHasThePartsThatCanBeSaved() {
        assertThat(model(Valid.class).action("edit").inputs())
                .extracting(input -> input.name()
                        + input.components().stream().map(InputModel::name).toList())
                .containsExactly("rooms[name]", "place[city]", "guests[]", "owner[name]", "annexes[city, zip]");
    }

    @Test
    void eachRefusalNamesThePathAndItsReason() {
        List<String> errors = model(Refused.class).errors();
        List<String> expected = List.of(
                "'place.zip' .*not updatable",
                "'place.shouted' .*@Formula",
                "'place.cty' is no attribute.*Did you mean 'place.city'",
                "'country' .*@Immutable",
                "'owner.id' .*@Id",
                "'guests' .*List 'guests' alone",
                "'queue' .*a restriction hides",
                "'annexes' .*List 'annexes' whole",
                "'notes' .*It is a Map",
                "'passwords' .*never shows a password",
                "'rooms.id' .*@GeneratedValue",
                "'rooms.hotel' .*leads back",
                "'rooms.built' .*not updatable",
                "'suites' .*Map it with mappedBy",
                "'rooms' .*such as 'rooms.name'",
                "'owner' .*both pick its object and edit it",
                "'owner' .*does not cascade",
                "'queues' .*Edit 'queue' of Hotel instead");
        assertThat(expected)
                .allSatisfy(pattern -> assertThat(errors).anyMatch(error -> error.matches(".*" + pattern + ".*")));
        assertThat(errors).hasSameSizeAs(expected);
    }
}
