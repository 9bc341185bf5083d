{# From `tables` (the list lx from the whole age below at_age on, and open_ex) and the parameters
   at_age and interest, to three sums in units of l(x): those `alive` at that age, what they are
   `paid` up to the table's last age, and what they are `paid_later`, under a constant hazard.

   l(x) is linear within a year of age. Starting a year later, the same sum lacks its first payment
   and is discounted for a year less. #}
{% macro annuity_sums(tables) -%}
    with from_whole_age as (
        select
            * exclude (lx, open_ex),
            at_age - floor(at_age) as fraction,
            1 + interest::double as growth,
            lx[1] as first_lx,
            coalesce(lx[2], 0) as next_lx,
            list_sum(list_transform(
                list_zip(lx, range(len(lx))), lambda own: own[1] / (1 + interest::double) ** own[2]
            )) as whole_paid,
            exp(-1 / open_ex) / growth as yearly_factor,
            case
                when yearly_factor < 1
                    then lx[-1] * growth ** (1 - len(lx)) * yearly_factor / (1 - yearly_factor)
            end as whole_paid_later
        from {{ tables }}
    )

    select
        *,
        (1 - fraction) * first_lx + fraction * next_lx as alive,
        (1 - fraction) * whole_paid + fraction * growth * (whole_paid - first_lx) as paid,
        (1 - fraction + fraction * growth) * whole_paid_later as paid_later
    from from_whole_age
{%- endmacro %}
