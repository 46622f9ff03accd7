// These are read for values of any type.
cases! {
    best: "best of any type" {
        answers "/* open */ tasks.max(|t| t.end) <= tasks.first().due",
        leaves "/* open */ tasks.max(|t| t.end) <= n",
        to "vector scan"
    }
    sum_by_key: "sum of any type by key" {
        answers "/* open */ tasks.all(|t| tasks.filter(|u| u.crew == n * t.id).sum(|u| u.kg) <= t.most)",
        leaves "/* open */ tasks.all(|t| tasks.filter(|u| u.crew <= n * t.id).sum(|u| u.kg) <= t.most)",
        to "loop"
    }
    keys: "table of keys" {
        answers "/* open */ tasks.distinct(|t| t.name)",
        leaves "/* open */ tasks.distinct(|t| t.id + 1)",
        to "distinct keys"
    }
}
