//! Small models, whose zeros were computed to fifty digits by other means.

use fatpoint::Verdict;
use serde_json::Value;

use super::*;

#[test]
fn each_model_has_its_known_zeros() {
    let expected: Value = serde_json::from_str(include_str!("../problems/models/expected.json")).unwrap();
    for (name, known) in expected.as_object().unwrap() {
        let summary = prove(&problem(name));
        for (known, point) in known["points"].as_array().unwrap().iter().zip(1..) {
            let result = summary.results().iter().find(|result| result.points().contains(&point)).unwrap();
            if known["count"] == 0 {
                assert!(!result.verdict().is_certified(), "{name}: {summary}");
                continue;
            }
            let claim = result.claims().first().unwrap_or_else(|| panic!("{name}: {summary}"));
            let count = known["count"].as_u64().unwrap() as usize;
            if known["root_claim"] == true {
                assert_eq!(result.multiplicity(), Some(count), "{name}: {summary}");
            } else {
                assert_eq!((result.verdict(), claim.count()), (Verdict::Cluster, Some(count..=count)), "{name}");
            }
            let radius = claim.radius().or(claim.inner_radius()).unwrap().to_f64();
            assert!(claim.radii().is_some() || radius < 1e-11, "{name}: {summary}");
            for zero in known["zeros"].as_array().unwrap() {
                for (k, [re, im]) in result.center().iter().enumerate() {
                    let [x, y] = [0, 1].map(|part| zero[k][part].as_str().unwrap().parse::<f64>().unwrap());
                    let allowed = claim.radii().map_or(radius, |radii| radii[k].to_f64()) + 4e-16 * x.hypot(y);
                    assert!((re.to_f64() - x).hypot(im.to_f64() - y) <= allowed, "{name}: {summary}");
                }
            }
        }
    }
}
