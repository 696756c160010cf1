include!("../entry_points.rs");

ring!(T0 t0 T1 t1, T1 t1 T2 t2, T2 t2 T3 t3, T3 t3 T0 t0);
