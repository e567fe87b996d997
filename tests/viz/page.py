"""What the page sends to a widget, without a page."""


def request(widget, name, value, *buffers):
    widget._handle_custom_msg({"id": 0, "name": name, "value": value}, buffers)
