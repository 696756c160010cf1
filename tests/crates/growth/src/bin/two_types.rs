include!("../entry_points.rs");

ring!(T0 t0 T1 t1, T1 t1 T0 t0);
