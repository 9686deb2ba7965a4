package io.quarkiverse.actions.test.paths;

import static io.quarkiverse.actions.test.bank.Bank.post;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Choices;
import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.security.Authenticated;
import io.restassured.response.ValidatableResponse;
import jakarta.persistence.CascadeType;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.hibernate.annotations.SQLRestriction;

/** Films with every kind of embedded object, association and collection, and the actions that edit them. */
public final class Studio {
    private Studio() {}

    @Embeddable
    public record Spot(int floor, String room) {
        public Spot {
            if (floor > 99) {
                throw new IllegalArgumentException("Too high");
            }
        }
    }

    @Embeddable
    public static class Office {
        @Size(max = 10)
        public String city;

        public String street;
        public String doorPassword;

        @ManyToOne(fetch = FetchType.LAZY)
        public Actor host;

        public Spot spot;

        @AssertTrue(message = "A street needs a city")
        public boolean isComplete() {
            return street == null || city != null;
        }
    }

    @Embeddable
    public static class Award {
        @NotBlank
        public String prize;

        public Instant given;

        @ManyToOne(fetch = FetchType.LAZY)
        public Actor presenter;
    }

    @Embeddable
    public static class Marketing {
        public String slogan;

        @ManyToMany
        @JoinTable(name = "p_face")
        public Set<Actor> faces = new HashSet<>();
    }

    @Entity(name = "PathActor")
    @Table(name = "p_actor")
    @SQLRestriction("not retired")
    public static class Actor {
        @Id
        public Long id;

        public String name;
        public boolean retired;

        @ManyToMany(mappedBy = "actors")
        public List<Film> films = new ArrayList<>();

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity(name = "PathAgent")
    @Table(name = "p_agent")
    public static class Agent {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        public Long id;

        @Size(max = 8)
        public String phone;

        public String note;
    }

    @Entity(name = "PathPoster")
    @Table(name = "p_poster")
    public static class Poster {
        @Id
        public Long id;

        @MapsId
        @OneToOne(fetch = FetchType.LAZY)
        public Film film;

        public String motto;
    }

    @Entity(name = "PathScene")
    @Table(name = "p_scene")
    public static class Scene {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        public Long id;

        @Version
        public int version;

        @ManyToOne(fetch = FetchType.LAZY, optional = false)
        public Film film;

        @Column(nullable = false, unique = true)
        public String name;

        @Positive
        public int minutes = 1;

        @ManyToOne(fetch = FetchType.LAZY)
        public Actor lead;

        public boolean outdoors;
        public String remark;

        @ManyToMany
        @JoinTable(name = "p_extra")
        public Set<Actor> extras = new HashSet<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "scene_id")
        public List<Shot> shots = new ArrayList<>();
    }

    @Entity(name = "PathShot")
    @Table(name = "p_shot")
    public static class Shot {
        @Id
        @GeneratedValue
        public Long id;

        public String angle;
    }

    @Entity(name = "PathReview")
    @Table(name = "p_review")
    @SQLRestriction("text <> 'withdrawn'")
    public static class Review {
        @Id
        @GeneratedValue
        public Long id;

        public String text;
    }

    @Embeddable
    public static class RoleId implements Serializable {
        private static final long serialVersionUID = 1L;

        public Long filmId;
        public Long actorId;

        @Override
        public boolean equals(Object other) {
            return other instanceof RoleId id
                    && Objects.equals(filmId, id.filmId)
                    && Objects.equals(actorId, id.actorId);
        }

        @Override
        public int hashCode() {
            return Objects.hash(filmId, actorId);
        }
    }

    @Entity(name = "PathRole")
    @Table(name = "p_role")
    public static class Role {
        @EmbeddedId
        public RoleId id;

        @MapsId("filmId")
        @ManyToOne(fetch = FetchType.LAZY)
        public Film film;

        @MapsId("actorId")
        @ManyToOne(fetch = FetchType.LAZY)
        public Actor actor;

        public String part;
    }

    public record ReelId(Long film, Integer number) implements Serializable {}

    @Entity(name = "PathReel")
    @Table(name = "p_reel")
    @IdClass(ReelId.class)
    public static class Reel {
        @Id
        @ManyToOne(fetch = FetchType.LAZY)
        public Film film;

        @Id
        public Integer number;

        public String label;
    }

    @Entity(name = "PathTrailer")
    @Table(name = "p_trailer")
    public static class Trailer {
        @Id
        @GeneratedValue
        public Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        public Film film;

        public String name;
    }

    @Entity(name = "PathFilm")
    @Table(name = "p_film")
    public static class Film {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        public Long id;

        @Version
        public int version;

        public String title;
        public Office office;
        public Marketing marketing;

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.PERSIST)
        public Agent agent;

        @ManyToOne
        public Agent lawyer;

        @OneToOne(mappedBy = "film", cascade = CascadeType.ALL)
        public Poster poster;

        @ManyToMany
        @JoinTable(
                name = "p_cast",
                joinColumns = @JoinColumn(name = "film_id"),
                inverseJoinColumns = @JoinColumn(name = "actor_id"))
        public List<Actor> actors = new ArrayList<>();

        @ManyToMany
        @OrderColumn(name = "place")
        @JoinTable(name = "p_bidder", joinColumns = @JoinColumn(name = "film_id"))
        public List<Agent> bidders = new ArrayList<>();

        @ElementCollection
        @CollectionTable(name = "p_genre", joinColumns = @JoinColumn(name = "film_id"))
        @SQLRestriction("genres <> 'internal'")
        public Set<String> genres = new HashSet<>();

        @ElementCollection
        @OrderColumn(name = "place")
        @CollectionTable(name = "p_quote", joinColumns = @JoinColumn(name = "film_id"))
        public List<String> quotes = new ArrayList<>();

        @ElementCollection
        @OrderColumn(name = "place")
        @CollectionTable(name = "p_award", joinColumns = @JoinColumn(name = "film_id"))
        public List<Award> awards = new ArrayList<>();

        @OneToMany(mappedBy = "film")
        public List<Scene> scenes = new ArrayList<>();

        @OneToMany(mappedBy = "film", cascade = CascadeType.ALL, orphanRemoval = true)
        public Set<Role> roles = new HashSet<>();

        @OneToMany(mappedBy = "film", cascade = CascadeType.ALL)
        public List<Reel> reels = new ArrayList<>();

        @OneToMany(mappedBy = "film", cascade = CascadeType.ALL, orphanRemoval = true)
        @OrderColumn(name = "place")
        public List<Trailer> trailers = new ArrayList<>();

        @OneToMany
        @JoinTable(name = "p_reviewed", joinColumns = @JoinColumn(name = "film_id"))
        public List<Review> reviews = new ArrayList<>();

        @Override
        public String toString() {
            return title;
        }
    }

    @Entity(name = "PathFestival")
    @Table(name = "p_festival")
    public static class Festival {
        @Id
        @GeneratedValue
        public Long id;

        @ElementCollection
        @CollectionTable(name = "p_theme")
        public Set<@Size(max = 8) String> themes;

        @Size(min = 1, max = 2)
        @OneToMany(cascade = CascadeType.ALL)
        @JoinColumn(name = "festival_id")
        public List<Shot> shots;
    }

    @Admin(entity = Actor.class, columns = "name")
    @Authenticated
    public static class ActorAdmin {
        @RowScope
        EntitySet<Actor> known() {
            return EntitySet.of(Actor.class).where("name <> 'Secret'");
        }

        @Action
        void edit(@Edited("films") Actor actor) {}

        @Action
        void create(@Created({"id", "name", "films"}) Actor actor) {}

        @Action(successMessage = "Now {name}")
        void rename(@Edited("name") Actor name) {}

        @Validate(actions = "rename")
        void differs(@Selected Actor actor, String name) {
            Bank.LOG.add(actor.name + " to " + name);
        }
    }

    @Admin(entity = Agent.class, columns = "phone")
    @Authenticated
    public static class AgentAdmin {
        @RowScope
        EntitySet<Agent> known() {
            return EntitySet.of(Agent.class).where("note is distinct from 'secret'");
        }
    }

    @Admin(entity = Scene.class, columns = "name")
    @Authenticated
    public static class SceneAdmin {
        @RowScope
        EntitySet<Scene> known() {
            return EntitySet.of(Scene.class).where("name <> 'Secret'");
        }
    }

    @Authenticated
    public static class FilmActions {
        @Action
        void office(@Edited({"title", "office"}) Film film) {}

        @Validate(actions = "office")
        void seesBoth(Film film, Optional<Office> office) {
            Bank.LOG.add((film.office == null ? null : film.office.city) + " to "
                    + office.map(given -> given.city).orElse(null));
        }

        @Action
        void city(@Edited({"office.city", "office.spot.room"}) Film film) {}

        @Action
        void market(@Edited("marketing") Film film) {}

        @Action
        void people(@Edited({"agent.phone", "lawyer.phone", "poster.motto"}) Film film) {}

        @Action
        void cast(@Edited({"title", "actors"}) Film film) {
            Bank.LOG.add(film.actors.stream()
                    .map(actor -> actor.name)
                    .sorted()
                    .limit(5)
                    .toList()
                    .toString());
            if ("Flop".equals(film.title)) {
                throw Rejection.on("title", "No flops");
            }
        }

        @Action(group = "path-film")
        void festival(@Created({"themes", "shots.angle"}) Festival festival) {}

        @Action
        void many(
                @Edited(
                                value = {"office.city", "office.spot.room", "agent.phone", "actors"},
                                bulk = true)
                        Film film) {}

        @Action
        void bidders(@Edited("bidders") Film film) {}

        @Action
        void words(@Edited({"title", "genres", "quotes", "awards"}) Film film) {}

        @Action
        void scenes(@Edited({"title", "scenes.name", "scenes.minutes", "scenes.lead", "scenes.outdoors"}) Film film) {
            film.scenes.stream().filter(scene -> scene.id == null).forEach(scene -> scene.remark = "new");
        }

        @Choices(value = "scenes.lead", actions = "scenes")
        EntitySet<Actor> leads() {
            return EntitySet.of(Actor.class).where("id <> 2");
        }

        @Action
        void deep(@Edited({"scenes.name", "scenes.extras", "scenes.shots.angle"}) Film film) {}

        @Action
        void parts(
                @Edited({"roles.actor", "roles.part", "reels.number", "reels.label", "reviews.text", "trailers.name"})
                        Film film) {}

        @Action(preview = true)
        void review(
                @Edited({"office", "agent.phone", "actors", "quotes", "scenes.name", "scenes.minutes"}) Film film) {}

        @Action(background = Background.ALWAYS)
        void later(@Created({"title", "office.city", "actors", "scenes.name"}) Film film) {}

        @Action
        void create(
                @Created({
                            "title",
                            "office",
                            "agent.phone",
                            "poster.motto",
                            "actors",
                            "quotes",
                            "awards",
                            "scenes.name",
                            "scenes.minutes",
                            "scenes.extras",
                            "roles.actor",
                            "reels.number",
                            "reviews.text"
                        })
                        Film film) {}
    }

    /** Film 1 has some of everything, also out of sight. Film 2 has one scene, and nothing else. */
    static void reset() {
        Bank.reset();
        Sql.execute("""
                truncate p_film, p_festival, p_actor, p_agent, p_shot, p_review cascade;
                alter table p_cast add column if not exists fee int;
                alter table p_film alter id restart with 100;
                alter table p_scene alter id restart with 100;
                alter table p_agent alter id restart with 100;
                insert into p_actor (id, name, retired) values
                    (1, 'First', false), (2, 'Second', false), (3, 'Third', false), (8, 'Secret', false), (9, 'Retired', true);
                insert into p_agent (id, phone, note) values (1, '111', 'kept'), (2, '222', null), (8, '888', 'secret');
                insert into p_film (id, version, title, city, street, doorpassword, host_id, floor, room, agent_id, lawyer_id) values
                    (1, 0, 'One', 'Oslo', ' Quay ', 'sesame', 8, 3, 'A', 1, 2), (2, 0, 'Two', null, null, null, null, null, null, null, null);
                insert into p_cast (film_id, actor_id, fee) values (1, 1, 10), (1, 2, 20), (1, 8, 80), (1, 9, 90);
                insert into p_bidder (film_id, bidders_id, place) values (1, 2, 0), (1, 8, 1), (1, 1, 2);
                insert into p_genre (film_id, genres) values (1, 'drama'), (1, 'internal');
                insert into p_quote (film_id, quotes, place) values (1, ' spaced ', 0), (1, E'two\\nlines', 1);
                insert into p_award (film_id, prize, given, presenter_id, place) values
                    (1, 'Gold', '2020-01-01 10:00:00.123456Z', 8, 0), (1, 'Silver', '2021-01-01 10:00:00.654321Z', null, 1);
                insert into p_scene (id, version, film_id, name, minutes, lead_id, outdoors, remark) values
                    (1, 0, 1, 'Opening', 5, 2, true, 'old'), (2, 0, 1, 'Chase', 7, 8, false, 'old'),
                    (8, 0, 1, 'Secret', 1, null, false, 'old'), (9, 0, 2, 'Other', 1, null, false, 'old');
                insert into p_shot (id, angle, scene_id) values (-1, 'wide', 1), (-2, 'close', 1);
                insert into p_role (film_id, actor_id, part) values (1, 1, 'Hero');
                insert into p_reel (film_id, number, label) values (1, 1, 'Start');
                insert into p_trailer (id, film_id, name, place) values (-1, 1, 'Short', 0), (-2, 1, 'Long', 1);
                insert into p_review (id, text) values (-1, 'good'), (-2, 'withdrawn');
                insert into p_reviewed (film_id, reviews_id) values (1, -1), (1, -2)""");
    }

    /** The rows of a query, each with its columns joined by bars. Columns that are null are left out. */
    static List<String> rows(String columns, String rest) {
        return Sql.column("select concat_ws('|', " + columns + ") from " + rest);
    }

    static ValidatableResponse call(String action, String json) {
        return post("north", "path-film/" + action, json);
    }

    /** The problems of a call that must fail with this status, each as {@code field|code}. */
    static List<String> problems(int status, String action, String json) {
        return call(action, json)
                .statusCode(status)
                .extract()
                .jsonPath()
                .getList("errors.collect { it.field + '|' + it.code }");
    }

    static Screen page(String action) {
        Screen page = Screen.open("north", "/admin/actions/path-film/" + action);
        assertThat(page.status()).as(page.text("main")).isEqualTo(200);
        return page;
    }

    static void save(Screen page) {
        Screen next = page.enter();
        assertThat(next.status()).as(next.text("main")).isEqualTo(200);
        assertThat(next.text(".alert-success")).as(next.text("main")).isNotEmpty();
    }

    /** Saves a page that is stale, and gives the page that comes back. */
    static Screen conflict(Screen page) {
        Screen next = page.enter();
        assertThat(next.status()).as(next.text("main")).isEqualTo(409);
        return next;
    }

    /** The queries that Hibernate sends during some work. */
    static List<String> queriesOf(Runnable work) {
        List<String> queries = Collections.synchronizedList(new ArrayList<>());
        Logger logger = Logger.getLogger("org.hibernate.SQL");
        Level usual = logger.getLevel();
        logger.setFilter(entry -> {
            if (entry.getMessage().strip().startsWith("select")) {
                queries.add(entry.getMessage());
            }
            return false;
        });
        logger.setLevel(Level.FINE);
        try {
            work.run();
        } finally {
            logger.setLevel(usual);
            logger.setFilter(null);
        }
        return queries;
    }
}
