"""The course as a student meets it: `railemc lab` in a real browser."""

from playwright.sync_api import expect


def test_lab_opens_lesson_00_and_a_slider_changes_its_figure(lab):
    page = lab.page
    page.goto(f"{lab.address}/?token=test")
    page.get_by_role("heading", name="00 · Start here").wait_for()
    stored_picture = page.locator(".jp-RenderedImage img")
    expect(stored_picture).to_have_count(4, timeout=60_000)  # the sliders' picture is one of them

    lab.run("00-start-here")
    figure = page.locator(".widget-html img")
    before = figure.get_attribute("src")
    handle = page.locator(".noUi-handle").first
    handle.scroll_into_view_if_needed()
    box = handle.bounding_box()
    page.mouse.move(box["x"] + 5, box["y"] + 5)
    page.mouse.down()
    page.mouse.move(box["x"] + 120, box["y"] + 5, steps=4)
    page.mouse.up()
    expect(figure).not_to_have_attribute("src", before, timeout=60_000)
    assert figure.evaluate("image => image.decode().then(() => image.naturalWidth)") > 500

    expect(page.get_by_text("The break stops the current")).to_be_hidden()
    assert page.blocked == []
