select
    issues.source,
    issues.location,
    places.location_name,
    issues.sex,
    issues.year,
    issues.view_name,
    issues.issue,
    issues.severity,
    issues.null_columns,
    concat_ws(' ', kinds.reason, issues.detail) as reason,
    issues.birth_year
from {{ ref('issues') }} as issues
left join {{ ref('places') }} as places using (source, location)
left join {{ ref('issue_kinds') }} as kinds using (issue)
