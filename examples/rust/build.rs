fn main() {
    forthc::Build::new()
        .file("thermostat.fth")
        .import("SENSOR ( channel -- degrees )")
        .export("SETPOINT")
        .export("MEAN")
        .export("REGULATE")
        .export("/MOD=divide")
        .compile("thermostat");
}
