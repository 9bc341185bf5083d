{# Stored scalar macros that evaluate the splines which the UDFs fitted, for clients without Python.
   Each names its twin in yearsleft_udfs, and tests/dbt_project/test_twins.py holds the two together.

   `list_transform([value], lambda name: ...)[1]` computes a value once and names it. #}
{% macro create_curve_macros() %}
create schema if not exists marts;

-- The cubic from y0 with slope m0 to y1 with slope m1, at the fraction t of its width.
-- Twin: Piece.at in splines.py.
create or replace macro marts.cubic(width, y0, y1, m0, m1, t) as
    y0 + (y1 - y0) * t * t * (3 - 2 * t) + width * t * (1 - t) * (m0 * (1 - t) - m1 * t);

create or replace macro marts.piece_at(xs, ys, slopes, piece, x) as marts.cubic(
    xs[piece + 1] - xs[piece], ys[piece], ys[piece + 1], slopes[piece], slopes[piece + 1],
    (x - xs[piece]) / (xs[piece + 1] - xs[piece])
);

-- The piece that holds x; NULL outside the knots.
create or replace macro marts.piece_of(xs, x) as case
    when x between xs[1] and xs[-1] then least(len(xs) - 1, case
        -- Knots are a year apart or more, so these are single years.
        when xs[-1] - xs[1] = len(xs) - 1 then floor(x - xs[1])::bigint + 1
        else len(list_filter(xs, lambda knot: knot <= x))
    end)
end;

-- The slope at a knot, from the stored ones. Twins: the functions of stored_slopes.py.
create or replace macro marts.ex_slope(ages, ex, slopes, knot) as case slopes[knot]
    when 0 then (
        (ages[knot] - ages[knot - 1]) / (ex[knot] - ex[knot - 1])
        + (ages[knot + 1] - ages[knot]) / (ex[knot + 1] - ex[knot])
    ) / 2
    else slopes[knot]
end;

create or replace macro marts.people_slope(ages, counts, slopes, knot) as case slopes[knot]
    when -1 then (
        counts[knot - 1] / (ages[knot] - ages[knot - 1]) + counts[knot] / (ages[knot + 1] - ages[knot])
    ) / 2
    else slopes[knot]
end;

-- The last position at which e(x) is at least the target.
create or replace macro marts.last_reaching(ex, target) as
    len(ex) + 1 - list_position(list_reverse(list_transform(ex, lambda own: own >= target)), true);

-- The age with so many years left. Twin: age_at_ex in expectancy.py.
-- Only where the oldest ages are noise must every piece be tried.
create or replace macro marts.age_on_curve(ages, ex, slopes, target) as list_transform(
    list_transform([marts.last_reaching(ex, target)], lambda likely: case
        when slopes[likely] + slopes[likely + 1] is not null then likely
        else list_filter(
            range(1, len(ex)),
            lambda each_piece: target between ex[each_piece + 1] and ex[each_piece]
                and ex[each_piece + 1] < ex[each_piece]
                and slopes[each_piece] + slopes[each_piece + 1] is not null
        )[-1]
    end),
    lambda oldest: marts.cubic(
        ex[oldest + 1] - ex[oldest], ages[oldest], ages[oldest + 1],
        marts.ex_slope(ages, ex, slopes, oldest), marts.ex_slope(ages, ex, slopes, oldest + 1),
        (target - ex[oldest]) / (ex[oldest + 1] - ex[oldest])
    )
)[1];

-- How far along a climbing cubic it reaches y: by bisection, and along a straight line through what
-- is left. Twin: Piece.solve in splines.py.
{% set halvings = 24 %}
{% set last_step = '%.17e' % 0.5 ** halvings %}
create or replace macro marts.solve_cubic(width, y0, y1, m0, m1, y) as list_transform(
    [list_reduce(
        [{% for halving in range(1, halvings + 1) %}{{ '%.17e' % 0.5 ** halving }}{{ ', ' if not loop.last }}{% endfor %}],
        lambda guess, step: guess + step * sign(y - marts.cubic(width, y0, y1, m0, m1, guess))
    )],
    lambda near: near + {{ last_step }} * greatest(-1, least(1,
        2 * (y - marts.cubic(width, y0, y1, m0, m1, near)) / greatest(
            marts.cubic(width, y0, y1, m0, m1, near + {{ last_step }})
            - marts.cubic(width, y0, y1, m0, m1, near - {{ last_step }}),
            1e-300
        )
    ))
)[1];

create or replace macro marts.ex_in_piece(age0, age1, ex0, ex1, m0, m1, age) as
    ex0 + (ex1 - ex0) * case
        when age > age0 and age < age1 and ex1 < ex0 and m0 + m1 is not null
            then marts.solve_cubic(ex1 - ex0, age0, age1, m0, m1, age)
        else (age - age0) / (age1 - age0)
    end;

-- e(x) at an age, given the piece that holds it. Twin: ex_at_age in expectancy.py.
create or replace macro marts.ex_on_curve(ages, ex, slopes, piece, age) as list_transform(
    [[
        ages[piece], ages[piece + 1], ex[piece], ex[piece + 1],
        marts.ex_slope(ages, ex, slopes, piece), marts.ex_slope(ages, ex, slopes, piece + 1)
    ]],
    lambda ends: marts.ex_in_piece(ends[1], ends[2], ends[3], ends[4], ends[5], ends[6], age)
)[1];

-- People below an exact age, given the piece that holds it.
create or replace macro marts.people_below_in_piece(ages, counts, slopes, piece, age) as
    list_sum(counts[:piece]) - counts[piece] + list_sort([0, counts[piece], marts.cubic(
        ages[piece + 1] - ages[piece], 0, counts[piece],
        marts.people_slope(ages, counts, slopes, piece),
        marts.people_slope(ages, counts, slopes, piece + 1),
        (age - ages[piece]) / (ages[piece + 1] - ages[piece])
    )])[2];

-- NULL inside the open age group. Twin: _people_below in age_structure.py.
create or replace macro marts.people_below(ages, counts, slopes, age) as list_transform(
    [marts.piece_of(ages, age)],
    lambda own: marts.people_below_in_piece(ages, counts, slopes, own, age)
)[1];

-- The same spline in a stationary population by single age, given its T(x). Its slopes are the
-- plain means: they would need mending only where L(x) falls fivefold in a year.
create or replace macro marts.years_lived_slope(tx, knot) as coalesce(
    (tx[knot - 1] - tx[knot + 1]) / 2, tx[knot] - tx[knot + 1], tx[knot - 1] - tx[knot]
);

create or replace macro marts.years_lived_in_piece(tx, piece, t) as marts.cubic(
    1, tx[piece], tx[piece + 1],
    -marts.years_lived_slope(tx, piece), -marts.years_lived_slope(tx, piece + 1), t
);

-- T(x) so many years above the first age; NULL inside the open age group.
create or replace macro marts.years_lived_above(tx, years) as case
    when years = len(tx) - 1 then tx[-1]
    when years between 0 and len(tx)
        then marts.years_lived_in_piece(tx, floor(years)::bigint + 1, years - floor(years))
end;

{{ create_year_spline_macros() }}
{% endmacro %}


{# The one spline that SQL has to fit: its knots, the thresholds of five-year periods, depend on a
   macro's argument. Twin: monotone_spline in splines.py. #}
{% macro create_year_spline_macros() %}
-- Fritsch and Carlson's factor for the slopes at both ends of a piece: 1 unless it overshoots.
create or replace macro marts.slope_factor(m0, m1, secant) as case
    when secant = 0 then 0
    when (2 * m0 + m1 - 3 * secant) * secant > 0
        and (m0 + 2 * m1 - 3 * secant) * secant > 0
        and 3 * m0 * (m0 + m1 - 2 * secant) < (2 * m0 + m1 - 3 * secant) ** 2
        then 3 * abs(secant) / sqrt(m0 * m0 + m1 * m1)
    else 1
end;

-- Each step takes a piece's [secant, slope at its end] and mends the last two slopes so far.
create or replace macro marts.monotone_slopes(secants) as list_reduce(
    list_prepend(
        [coalesce(secants[1], 0)],
        list_transform(
            secants, lambda own, place: [own, (own + coalesce(secants[place + 1], own)) / 2]
        )
    ),
    lambda so_far, next_piece: list_concat(so_far[:len(so_far) - 1], [
        so_far[-1] * marts.slope_factor(so_far[-1], next_piece[2], next_piece[1]),
        next_piece[2] * marts.slope_factor(so_far[-1], next_piece[2], next_piece[1])
    ])
);

-- The spline at x, and a straight line beyond its ends.
create or replace macro marts.spline_at(xs, ys, slopes, x) as case
    when x <= xs[1] then ys[1] + slopes[1] * (x - xs[1])
    when x >= xs[-1] then ys[-1] + slopes[-1] * (x - xs[-1])
    else list_transform(
        [marts.piece_of(xs, x)], lambda own: marts.piece_at(xs, ys, slopes, own, x)
    )[1]
end;
{% endmacro %}
