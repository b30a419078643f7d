c = get_config()  # noqa: F821

# course.py converts the masters in source/ to notebooks here, and nbgrader reads those.
c.CourseDirectory.source_directory = ".generated"
c.CourseDirectory.course_id = "bvalue"

# Seconds that one cell of a submission may run before it is interrupted.
c.Execute.timeout = 30
